package org.regretlab.internal.linalg;

import org.regretlab.api.Matrix;

/** The discrete Lyapunov equation, by Smith's doubling of the series Σ (Aᵀ)^k Q A^k. */
public final class Lyapunov {
    private static final int MAX_DOUBLINGS = 50;
    private static final double NEGLIGIBLE_POWER = 1e-12;

    private Lyapunov() {}

    /**
     * X with X = AᵀXA + Q, for a symmetric Q.
     *
     * @throws ArithmeticException unless A is stable
     */
    public static Matrix solve(Matrix a, Matrix q) {
        Matrix x = q;
        Matrix power = a;
        for (int k = 0; k < MAX_DOUBLINGS && Double.isFinite(x.norm()); k++) {
            if (power.norm() <= NEGLIGIBLE_POWER) {
                return x;
            }
            x = x.plus(Symmetric.congruence(x, power));
            power = power.times(power);
        }
        throw new ArithmeticException("Cannot solve the Lyapunov equation: the matrix is not stable");
    }
}
