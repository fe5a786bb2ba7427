package org.regretlab.internal.linalg;

import java.util.stream.IntStream;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.regretlab.api.Matrix;

/** Operations on symmetric matrices. */
public final class Symmetric {
    private Symmetric() {}

    /** (A + Aᵀ)/2. */
    public static Matrix part(Matrix a) {
        return Matrix.generate(a.rows(), a.rows(), (i, j) -> i == j ? a.get(i, i) : a.get(i, j) / 2 + a.get(j, i) / 2);
    }

    /** Tᵀ X T, exactly symmetric. */
    public static Matrix congruence(Matrix x, Matrix t) {
        return part(t.transpose().times(x.times(t)));
    }

    /** A square W with WᵀW = A, for a positive semidefinite A. Its rows fall in length, and those of A's null space are zero. */
    public static Matrix root(Matrix a) {
        Decompositions.Svd svd = Decompositions.svd(a);
        return Matrix.generate(
                a.rows(),
                a.rows(),
                (i, j) -> Math.sqrt(svd.values().get(i)) * svd.v().get(j, i));
    }

    /** A + shift·I. */
    public static Matrix shifted(Matrix a, double shift) {
        return Matrix.generate(a.rows(), a.rows(), (i, j) -> a.get(i, j) + (i == j ? shift : 0));
    }

    public static double trace(Matrix a) {
        return IntStream.range(0, a.rows()).mapToDouble(i -> a.get(i, i)).sum();
    }

    /** Whether A stays positive definite when each diagonal entry loses that share of itself, so units do not matter. */
    public static boolean isDefinite(Matrix a, double share) {
        Matrix reduced = Matrix.generate(a.rows(), a.rows(), (i, j) -> a.get(i, j) * (i == j ? 1 - share : 1));
        return Double.isFinite(a.norm())
                && DecompositionFactory_DDRM.chol(a.rows(), true).decompose(Decompositions.toEjml(reduced));
    }

    public static double smallestEigenvalue(Matrix a) {
        var decomposition = DecompositionFactory_DDRM.eig(a.rows(), false, true);
        if (!decomposition.decompose(Decompositions.toEjml(a))) {
            throw new ArithmeticException("Cannot find the eigenvalues of a symmetric " + a.shape() + " matrix");
        }
        return IntStream.range(0, a.rows())
                .mapToDouble(i -> decomposition.getEigenvalue(i).real)
                .min()
                .orElseThrow();
    }
}
