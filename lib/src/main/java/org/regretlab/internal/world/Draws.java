package org.regretlab.internal.world;

import java.util.Arrays;
import org.regretlab.internal.kernel.Vectors;

/** A {@link Source}'s vectors by their step, drawn once for all runs of a pass. It keeps only the latest few. */
public final class Draws {
    private final SourceStream stream;

    /** By the step, modulo their number, which is a power of two. */
    private double[][] kept;

    private int drawn;

    public Draws(Source source) {
        this(source.stream(), new double[1][source.size()], 0);
    }

    private Draws(SourceStream stream, double[][] kept, int drawn) {
        this.stream = stream;
        this.kept = kept;
        this.drawn = drawn;
    }

    /** Makes room for so many consecutive steps. Call it before the first draw. */
    public void keep(int steps) {
        if (steps > kept.length) {
            kept = new double[Integer.highestOneBit(2 * steps - 1)][kept[0].length];
        }
    }

    /** The vector of step t, to be read now and not changed. */
    public double[] at(int t) {
        int mask = kept.length - 1;
        if (kept.length == 1 && t == drawn) {
            drawn++;
            kept[0] = stream.next();
        }
        while (drawn <= t) {
            Vectors.copy(stream.next(), kept[drawn++ & mask]);
        }
        if (drawn - t > kept.length) {
            throw new IllegalStateException("The draw of step " + t + " is no longer kept");
        }
        return kept[t & mask];
    }

    Draws copy() {
        return new Draws(stream.copy(), Arrays.stream(kept).map(double[]::clone).toArray(double[][]::new), drawn);
    }
}
