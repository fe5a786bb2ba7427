package org.regretlab.internal.world;

import org.regretlab.api.Disturbance;
import org.regretlab.api.Randomness;

/** A position in a {@link Source}. */
public final class SourceStream {
    private final Disturbance rule;
    private final Randomness random;
    private final double[] latest;
    private int t;

    SourceStream(Disturbance rule, Randomness random, double[] latest, int t) {
        this.rule = rule;
        this.random = random;
        this.latest = latest;
        this.t = t;
    }

    /** The next vector, to be read and not changed, until the next call. */
    public double[] next() {
        rule.next(t++, random, latest);
        return latest;
    }

    /** A stream that goes on from here with the same vectors as this one. */
    public SourceStream copy() {
        return new SourceStream(rule, random.copy(), latest.clone(), t);
    }
}
