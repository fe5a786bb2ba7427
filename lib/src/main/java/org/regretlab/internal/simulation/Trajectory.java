package org.regretlab.internal.simulation;

import java.util.Map;

/**
 * What playing a policy to the horizon, or until it diverged, came to.
 *
 * @param divergedAt the step at which it diverged, or −1
 * @param saturated the share of its steps at which the actuator changed its control
 * @param cpuSeconds this thread's time in the step loop, and that of the processes which it called
 * @param metrics the sums and maxima of what the cost measures beside itself
 */
public record Trajectory(
        Curve curve,
        int divergedAt,
        double maxStateNorm,
        double maxControlNorm,
        double saturated,
        double cpuSeconds,
        Map<String, Double> metrics) {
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
