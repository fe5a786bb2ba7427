package org.regretlab.internal.world;

import org.regretlab.api.Disturbance;
import org.regretlab.api.Randomness;

/**
 * A sequence of vectors that no run can change, such as a scenario's disturbances. They are made as they are needed, so
 * memory does not grow with the horizon.
 */
public final class Source {
    private final int size;
    private final Disturbance rule;
    private final Randomness start;

    public Source(int size, Disturbance rule, Randomness start) {
        this.size = size;
        this.rule = rule;
        this.start = start;
    }

    public int size() {
        return size;
    }

    /** The vectors from t = 0. */
    public SourceStream stream() {
        return new SourceStream(rule, start.copy(), new double[size], 0);
    }
}
