package org.regretlab.internal.simulation;

import java.util.stream.IntStream;

/** Cumulative cost at the checkpoints of a horizon. From a divergence on, it is +Infinity. Only a curve of prefixes has NaN. Immutable. */
public final class Curve {
    private static final int CHECKPOINTS = 100;

    private final double[] cumulative;

    public Curve(double[] cumulative) {
        this.cumulative = cumulative.clone();
    }

    /** The step counts t at which cost is recorded: up to 100, evenly spaced, the last at the horizon. */
    public static int[] checkpoints(int horizon) {
        int count = Math.min(CHECKPOINTS, horizon);
        return IntStream.rangeClosed(1, count)
                .map(i -> (int) ((long) i * horizon / count))
                .toArray();
    }

    /** The cost of the first t steps, for each checkpoint t. */
    public double[] cumulative() {
        return cumulative.clone();
    }

    public double total() {
        return cumulative[cumulative.length - 1];
    }
}
