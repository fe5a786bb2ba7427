package org.regretlab.api;

import java.util.OptionalDouble;
import java.util.function.Supplier;

/** What is known about a scenario before its first step. Gains are signed as u = K x. */
public interface Problem {
    LinearSystem system();

    /** Q: the cost's, or the identity if it has none. Symmetric and positive semidefinite. */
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

    int horizon();

    /** Whether every cost of the scenario is a {@link QuadraticCost}. */
    boolean quadraticCost();

    /** G: each cost's gradients are at most G·D wherever ‖x‖, ‖u‖ ≤ D, for D ≥ 1. Empty if the cost states none. */
    OptionalDouble gradientBound();

    /** The largest ‖w_t‖ over the horizon, which the theory takes as known. The first call costs a pass over it. */
    double disturbanceBound();

    /** A fresh stream that depends on the scenario's seed and {@code purpose} alone. */
    Randomness randomness(String purpose);

    /**
     * Computes an immutable value once for all runs with this system, Q, R and K₀. The value must depend on those and
     * on {@code key} alone: not on the horizon, the disturbance or the seed.
     */
    <T> T shared(Object key, Class<T> type, Supplier<T> compute);
}
