package org.regretlab.internal.linalg;

import java.util.Comparator;
import java.util.List;
import org.regretlab.api.Matrix;

/** The states that inputs can reach. For (Aᵀ, Q) these are the states that the weight Q can see. */
public final class Reachability {
    private static final double INPUT_TOLERANCE = 1e-13;
    private static final double COUPLING_TOLERANCE = 1e-11;

    private Reachability() {}

    /** An orthonormal basis of the span of B, AB, A²B, …, built a block at a time as in the staircase form. */
    static Matrix basis(Matrix a, Matrix b) {
        int size = a.rows();
        Matrix basis = directions(b);
        Matrix fresh = basis;
        while (fresh.columns() > 0 && basis.columns() < size) {
            Matrix reached = outside(basis, outside(basis, a.times(fresh)));
            fresh = outside(basis, range(reached, COUPLING_TOLERANCE * a.norm()));
            basis = Blocks.beside(basis, fresh);
        }
        return basis;
    }

    /** An orthonormal basis of the span of B. */
    static Matrix directions(Matrix b) {
        return range(b, INPUT_TOLERANCE * b.norm());
    }

    /** The eigenvalues of A that no feedback through B can move, largest first. */
    public static List<Eigenvalue> fixedModes(Matrix a, Matrix b) {
        Matrix rest = complement(basis(a, b));
        if (rest.columns() == 0) {
            return List.of();
        }
        return Decompositions.eigenvalues(rest.transpose().times(a).times(rest)).stream()
                .sorted(Comparator.comparingDouble(Eigenvalue::magnitude).reversed())
                .toList();
    }

    /** An orthonormal basis of what is orthogonal to the given independent columns. */
    static Matrix complement(Matrix columns) {
        int size = columns.rows();
        int count = columns.columns();
        if (count == 0) {
            return Matrix.identity(size);
        }
        return Decompositions.fromEjml(Decompositions.reflections(columns).getQ(null, false))
                .block(0, count, size, size - count);
    }

    /** The left singular vectors whose values exceed the floor. */
    private static Matrix range(Matrix block, double floor) {
        if (block.norm() <= floor) {
            return Matrix.zeros(block.rows(), 0);
        }
        Decompositions.Svd svd = Decompositions.svd(block);
        return svd.u().block(0, 0, block.rows(), svd.rank(floor));
    }

    private static Matrix outside(Matrix basis, Matrix block) {
        return block.columns() == 0
                ? block
                : block.minus(basis.times(basis.transpose().times(block)));
    }
}
