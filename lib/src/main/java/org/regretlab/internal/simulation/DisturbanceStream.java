package org.regretlab.internal.simulation;

import org.regretlab.api.Disturbance;
import org.regretlab.api.Randomness;

/** A position in a scenario's disturbances. They are made as they are needed, so memory does not grow with the horizon. */
public final class DisturbanceStream {
    private final Disturbance rule;
    private final Randomness random;
    private final double[] latest;
    private int t;

    DisturbanceStream(Disturbance rule, Randomness random, double[] latest, int t) {
        this.rule = rule;
        this.random = random;
        this.latest = latest;
        this.t = t;
    }

    /** The next w_t, to be read and not changed, until the next call. */
    public double[] next() {
        rule.next(t++, random, latest);
        return latest;
    }

    /** A stream that goes on from here with the same disturbances as this one. */
    public DisturbanceStream copy() {
        return new DisturbanceStream(rule, random.copy(), latest.clone(), t);
    }
}
