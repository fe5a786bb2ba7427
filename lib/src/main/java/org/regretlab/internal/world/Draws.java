package org.regretlab.internal.world;

import java.util.Arrays;
import java.util.List;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;

/** The vectors of each run's {@link Source} by their step. Neighbours with one source share a draw. It keeps only the latest few. */
public final class Draws {
    /** The lanes of a draw: 1 if all runs share it. */
    public final int width;

    private final SourceStream[] streams;
    /** By the step, modulo their number, which is a power of two. */
    private Lanes[] kept;

    private int drawn;

    /** From a source for each run, or one for all. */
    public Draws(List<Source> sources) {
        this.width = RunGroup.widthOf(sources.size());
        this.streams = new SourceStream[sources.size()];
        this.kept = new Lanes[] {Lanes.vector(sources.get(0).size(), width)};
        for (int run = 0; run < streams.length; run++) {
            boolean same = run > 0 && sources.get(run).equals(sources.get(run - 1));
            streams[run] = same ? streams[run - 1] : sources.get(run).stream();
        }
    }

    private Draws(Draws original) {
        this.width = original.width;
        this.streams = new SourceStream[] {original.streams[0].copy()};
        this.kept = new Lanes[] {Lanes.vector(original.kept[0].columns, width)};
        this.drawn = original.drawn;
        keep(original.kept.length);
        for (int i = 0; i < kept.length; i++) {
            kept[i].set(original.kept[i]);
        }
    }

    /** Makes room for so many consecutive steps. Call it before the first draw. */
    public void keep(int steps) {
        if (steps > kept.length) {
            int size = kept[0].columns;
            kept = new Lanes[Integer.highestOneBit(2 * steps - 1)];
            Arrays.setAll(kept, step -> Lanes.vector(size, width));
        }
    }

    /** The vectors of step t, to be read now and not changed. */
    public Lanes at(int t) {
        int mask = kept.length - 1;
        while (drawn <= t) {
            draw(kept[drawn++ & mask]);
        }
        if (drawn - t > kept.length) {
            throw new IllegalStateException("The draw of step " + t + " is no longer kept");
        }
        return kept[t & mask];
    }

    private void draw(Lanes target) {
        double[] vector = streams[0].next();
        if (width == 1) {
            target.set(vector);
            return;
        }
        for (int run = 0; run < streams.length; run++) {
            if (run > 0 && !sharesDraws(run)) {
                vector = streams[run].next();
            }
            target.write(run, vector);
        }
    }

    /** Whether a run, other than the first, has the draws of the one before it. */
    public boolean sharesDraws(int run) {
        return width == 1 || streams[run] == streams[run - 1];
    }

    /** For a single source. */
    Draws copy() {
        return new Draws(this);
    }
}
