package org.regretlab.internal.simulation;

/**
 * What playing a policy to the horizon, or until it diverged, came to.
 *
 * @param divergedAt the step at which it diverged, or −1
 * @param saturated the share of its steps at which the actuator changed its control
 * @param cpuSeconds this thread's time in the step loop, and that of a controller that is {@link OutOfProcess}
 */
public record Trajectory(
        Curve curve, int divergedAt, double maxStateNorm, double maxControlNorm, double saturated, double cpuSeconds) {
    public boolean diverged() {
        return divergedAt >= 0;
    }

    /** When and how it diverged. */
    public String divergence() {
        return "diverged at step " + divergedAt + ": "
                + (maxStateNorm > Simulation.LARGEST_STATE
                        ? "the state's norm is above 1e15"
                        : "the control or the cost is not finite");
    }
}
