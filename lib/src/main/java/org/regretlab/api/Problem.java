package org.regretlab.api;

import java.util.OptionalDouble;
import java.util.function.Supplier;

/** What is known about a scenario before its first step. Gains are signed as u = K x. */
public interface Problem {
    /** A and B. A controller is given those of the sweep's {@code model}, and all below follows from them. */
    LinearSystem system();

    /** Q: the cost's, or the identity if it has none; under a sensor, CᵀQC. Symmetric and positive semidefinite. */
    Matrix stateWeight();

    /** R: the cost's, or the identity if it has none. Symmetric and positive semidefinite. */
    Matrix controlWeight();

    /** K₀, the scenario's stabiliser. */
    Matrix stabilizer();

    /** The spectral radius of A + B K₀. */
    double closedLoopRadius();

    /**
     * The LQR gain for Q and R.
     *
     * @throws InputException if the Riccati equation has no stabilising solution
     */
    Matrix lqrGain();

    /** Whether {@link #system} is the true A and B. */
    default boolean exactModel() {
        return true;
    }

    /** Whether the output is the state itself, as under {@code sensor: state}. */
    default boolean seesState() {
        return true;
    }

    /** The size of the output y = C x + ε, which the cost is charged on. */
    default int outputs() {
        return system().states();
    }

    /** C: the identity where the output is the state. */
    default Matrix outputMatrix() {
        return Matrix.identity(system().states());
    }

    /** The standard deviation that a filter may assume for each entry of ε; where they differ, their root mean square. */
    default double outputNoise() {
        return 0;
    }

    /** The same for each output, as a diagonal matrix. */
    default Matrix outputNoises() {
        return Matrix.identity(outputs()).times(outputNoise());
    }

    /** The cost's Q, with a row for each output. */
    default Matrix outputWeight() {
        return stateWeight();
    }

    /**
     * Kalman's F, for process noise I: a predicted state p is corrected to p + F (y − C p).
     *
     * @throws InputException if the pair (A, C) is not detectable
     */
    default Matrix kalmanGain() {
        return Matrix.identity(system().states());
    }

    int horizon();

    /** The least value that the actuator lets each control have, which may be −Infinity. */
    default double[] controlLow() {
        return Matrix.generate(system().controls(), 1, (i, j) -> Double.NEGATIVE_INFINITY)
                .toArray();
    }

    /** The greatest, which may be +Infinity. */
    default double[] controlHigh() {
        return Matrix.generate(system().controls(), 1, (i, j) -> Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** How many steps ahead {@link Controller#foresee} tells; 0 where there is no forecast. */
    default int forecastSteps() {
        return 0;
    }

    /** Whether every cost of the scenario is a {@link QuadraticCost}. */
    boolean quadraticCost();

    /** G: each cost's gradients are at most G·D wherever ‖x‖, ‖u‖ ≤ D, for D ≥ 1. Empty if the cost states none. */
    OptionalDouble gradientBound();

    /** The largest ‖w_t‖ over the horizon, which the theory takes as known. The first call costs a pass over it. */
    double disturbanceBound();

    /** A fresh stream that depends on the scenario's seed and {@code purpose} alone. A controller's is never the world's. */
    Randomness randomness(String purpose);

    /**
     * Computes an immutable value once for all runs with this system, sensor, Q, R and K₀. The value must depend on those and
     * on {@code key} alone: not on the horizon, the disturbance or the seed.
     */
    <T> T shared(Object key, Class<T> type, Supplier<T> compute);
}
