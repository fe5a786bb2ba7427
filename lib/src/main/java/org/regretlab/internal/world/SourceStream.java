package org.regretlab.internal.world;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Disturbance;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;

/** A position in a {@link Source}. */
public final class SourceStream {
    private final Source source;
    private final Disturbance[] rules;
    private final Randomness[] randoms;
    private final @Nullable LinearMap[] gains;

    /** Each rule's last vector. */
    private final double[][] latest;

    /** Null for a single rule with no gain, whose own vector serves. */
    private final double @Nullable [] sum;

    private int t;

    SourceStream(Source source) {
        int count = source.terms().size();
        this.source = source;
        this.rules = new Disturbance[count];
        this.randoms = new Randomness[count];
        this.gains = new LinearMap[count];
        this.latest = new double[count][];
        for (int i = 0; i < count; i++) {
            Source.Term term = source.terms().get(i);
            Matrix gain = term.gain();
            rules[i] = term.rule();
            randoms[i] = term.start().copy();
            gains[i] = gain == null ? null : new LinearMap(gain);
            latest[i] = new double[gain == null ? source.size() : gain.columns()];
        }
        this.sum = count == 1 && gains[0] == null ? null : new double[source.size()];
    }

    /** The next vector, to be read and not changed, until the next call. */
    public double[] next() {
        if (sum == null) {
            rules[0].next(t++, randoms[0], latest[0]);
            return latest[0];
        }
        Arrays.fill(sum, 0);
        for (int i = 0; i < rules.length; i++) {
            LinearMap gain = gains[i];
            rules[i].next(t, randoms[i], latest[i]);
            if (gain == null) {
                Vectors.addScaled(1, latest[i], sum);
            } else {
                gain.applyAdd(latest[i], sum);
            }
        }
        t++;
        return sum;
    }

    /** A stream that goes on from here with the same vectors as this one. */
    public SourceStream copy() {
        SourceStream copy = new SourceStream(source);
        Arrays.setAll(copy.randoms, i -> randoms[i].copy());
        Arrays.setAll(copy.latest, i -> latest[i].clone());
        copy.t = t;
        return copy;
    }
}
