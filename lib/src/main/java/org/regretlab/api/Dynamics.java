package org.regretlab.api;

/** The true dynamics during one run. It may remember earlier steps. Arrays are reused: copy what you keep. */
@FunctionalInterface
public interface Dynamics {
    /**
     * Moves on by a step.
     *
     * @param state x_t
     * @param control u_t, as the actuator applied it
     * @param disturbance w_t
     * @param next receives x_{t+1}
     */
    void step(int t, double[] state, double[] control, double[] disturbance, double[] next);
}
