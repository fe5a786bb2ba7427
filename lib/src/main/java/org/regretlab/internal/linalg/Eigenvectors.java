package org.regretlab.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;

/** How far a matrix is from normal. EJML gives no complex eigenvectors, so they are found by inverse iteration. */
public final class Eigenvectors {
    /** Relative to the matrix: eigenvalues this close are one, and the shift is this far from it. */
    private static final double SAME = 1e-11;

    private static final double OFFSET = 1e-13;
    private static final double RESIDUAL = 1e-8;

    /** Rounding splits a Jordan block into eigenvectors whose condition number is about 1e8 or more. */
    private static final double DEFECTIVE = 1e7;

    private Eigenvectors() {}

    /**
     * The condition number of the matrix of unit eigenvectors, taken orthonormal within a repeated eigenvalue. Empty if
     * A is defective as far as double precision can tell.
     */
    public static OptionalDouble condition(Matrix a) {
        if (a.equals(a.transpose())) {
            return OptionalDouble.of(1);
        }
        try {
            List<Double> values =
                    Decompositions.svd(columns(a.times(1 / a.norm()))).values();
            double condition = values.get(0) / values.get(a.rows() - 1);
            return condition < DEFECTIVE ? OptionalDouble.of(condition) : OptionalDouble.empty();
        } catch (ArithmeticException defective) {
            return OptionalDouble.empty();
        }
    }

    /** A real matrix C with C Cᵀ = V V*, which therefore has the singular values of the eigenvectors V. */
    private static Matrix columns(Matrix a) {
        int size = a.rows();
        Matrix columns = Matrix.zeros(size, 0);
        List<Eigenvalue> left = new ArrayList<>(Decompositions.eigenvalues(a));
        left.removeIf(value -> value.imaginary() < -SAME / 2);
        while (!left.isEmpty()) {
            Eigenvalue value = left.get(0);
            int before = left.size();
            left.removeIf(other -> value.distanceTo(other) <= SAME);
            int count = before - left.size();
            Matrix shifted = Symmetric.shifted(a, -value.real());
            if (value.imaginary() <= SAME / 2) {
                columns = Blocks.beside(columns, nullSpace(shifted, count));
            } else {
                Matrix turn = Matrix.identity(size).times(-value.imaginary());
                Matrix parts = nullSpace(Blocks.complex(shifted, turn), 2 * count);
                columns = Blocks.beside(
                        columns,
                        Blocks.beside(parts.block(0, 0, size, 2 * count), parts.block(size, 0, size, 2 * count)));
            }
        }
        return columns;
    }

    private static Matrix nullSpace(Matrix singular, int dimension) {
        Randomness start = Randomness.of(0, "inverse iteration");
        Matrix basis = Matrix.generate(singular.rows(), dimension, (i, j) -> start.gaussian());
        Matrix nearby = Symmetric.shifted(singular, OFFSET);
        for (int pass = 0; pass < 2; pass++) {
            basis = Decompositions.qr(Decompositions.solve(nearby, basis)).q();
        }
        if (!(singular.times(basis).norm() <= RESIDUAL)) {
            throw new ArithmeticException("An eigenvalue has too few eigenvectors");
        }
        return basis;
    }
}
