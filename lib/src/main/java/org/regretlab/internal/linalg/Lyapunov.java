package org.regretlab.internal.linalg;

import java.util.Optional;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** The discrete Lyapunov equation X = AᵀXA + Q, by Smith's doubling of the series Σ (Aᵀ)^k Q A^k. */
public final class Lyapunov {
    /** Enough to tell a spectral radius from 1 down to rounding. */
    private static final int DOUBLINGS = 56;

    /** The squared norm of a power of A from which the rest of the series is lost in rounding. */
    private static final double NEGLIGIBLE = 1e-16;

    private Lyapunov() {}

    /**
     * X, for a symmetric Q.
     *
     * @throws ArithmeticException unless A is stable
     */
    public static Matrix solve(Matrix a, Matrix q) {
        // A stricter end allows for states whose units differ widely.
        return sum(a, q, 1e-8 * NEGLIGIBLE)
                .map(Symmetric::part)
                .orElseThrow(
                        () -> new ArithmeticException("Cannot solve the Lyapunov equation: the matrix is not stable"));
    }

    /** X, or empty unless A is stable: a search needs both at every point. */
    public static Optional<Matrix> ifStable(Matrix a, Matrix q) {
        return sum(a, q, NEGLIGIBLE);
    }

    private static Optional<Matrix> sum(Matrix a, Matrix q, double negligible) {
        Kernels kernels = Kernels.create();
        int d = a.rows();
        Block sum = Block.of(q);
        Block power = Block.of(a);
        Block half = new Block(d, d);
        Block term = new Block(d, d);
        for (int k = 0; k < DOUBLINGS; k++) {
            double size = power.dot(kernels, power);
            if (size < negligible) {
                return Optional.of(sum.toMatrix());
            }
            if (!(size < 1e100)) {
                break;
            }
            half.setProduct(kernels, sum, power);
            term.setTransposedProduct(kernels, power, half);
            sum.combine(kernels, 1, term, 1);
            term.setProduct(kernels, power, power);
            power.combine(kernels, 1, term, 0);
        }
        return Optional.empty();
    }
}
