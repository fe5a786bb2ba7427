package org.regretlab.api;

/** A plant that gradients can pass back through, which the {@code best-linear} comparator needs. */
public interface DifferentiablePlant extends Plant {
    /** A plant that goes on from here as this one would. One with no memory may return itself. */
    DifferentiablePlant copy();

    /**
     * One step of reverse-mode differentiation. A fresh plant is called for t = T−1 down to 0, and never stepped.
     *
     * @param state x_t
     * @param nextGradient the total cost's gradient in x_{t+1}
     * @param stateGradient receives the part of the gradient in x_t that passes through the plant
     * @param inputGradient receives the gradient in the input B u_t + w_t
     */
    void pullBack(double[] state, double[] nextGradient, double[] stateGradient, double[] inputGradient);
}
