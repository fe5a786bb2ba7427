package org.regretlab.api;

/** Dynamics that gradients can pass back through, which the {@code best-linear} comparator needs. */
public interface DifferentiableDynamics extends Dynamics {
    /** Dynamics that go on from here as these would. Those with no memory may return themselves. */
    DifferentiableDynamics copy();

    /**
     * One step of reverse-mode differentiation. Fresh dynamics are called for t = T−1 down to 0, and never stepped.
     *
     * @param nextGradient the total cost's gradient in x_{t+1}
     * @param stateGradient receives the part of the gradient in x_t that passes through this step
     * @param controlGradient receives that part of the gradient in u_t
     */
    void pullBack(
            int t,
            double[] state,
            double[] control,
            double[] disturbance,
            double[] nextGradient,
            double[] stateGradient,
            double[] controlGradient);
}
