package org.regretlab.api;

/**
 * A rule for w_t. It keeps no state of its own: all runs of a scenario share it, and comparators replay it from the
 * middle, so that no horizon's worth of disturbances is ever stored.
 */
@FunctionalInterface
public interface Disturbance {
    /**
     * Moves on by a step.
     *
     * @param random the scenario's disturbance stream, where the last step left it
     * @param w holds w_{t−1}, zero at t = 0, and receives w_t
     */
    void next(int t, Randomness random, double[] w);
}
