package org.regretlab.api;

/** The convex cost c_t of one step. */
public interface Cost {
    double value(double[] state, double[] control);

    /** Overwrites the last two arrays with the gradients, or subgradients, in the state and in the control. */
    void gradient(double[] state, double[] control, double[] stateGradient, double[] controlGradient);
}
