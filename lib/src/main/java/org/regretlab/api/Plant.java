package org.regretlab.api;

/** The true dynamics during one run. It may remember earlier steps. */
@FunctionalInterface
public interface Plant {
    /**
     * Moves on by a step.
     *
     * @param state x_t
     * @param input B u_t + w_t
     * @param next receives x_{t+1}
     */
    void step(double[] state, double[] input, double[] next);
}
