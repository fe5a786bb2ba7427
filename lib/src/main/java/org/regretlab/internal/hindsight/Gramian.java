package org.regretlab.internal.hindsight;

import java.util.Optional;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** Σ (Aᵀ)^k Q A^k by doubling, on the kernels: a search needs it, and the test of stability that it gives, at every point. */
final class Gramian {
    /** Enough to tell a spectral radius from 1 down to rounding. */
    private static final int DOUBLINGS = 56;

    private Gramian() {}

    /** Empty unless A is stable. */
    static Optional<Matrix> of(Matrix a, Matrix q) {
        Kernels kernels = Kernels.create();
        int d = a.rows();
        Block sum = Block.of(q);
        Block power = Block.of(a);
        Block half = new Block(d, d);
        Block term = new Block(d, d);
        for (int k = 0; k < DOUBLINGS; k++) {
            double size = power.dot(kernels, power);
            if (size < 1e-16) {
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
