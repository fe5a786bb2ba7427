package org.regretlab.internal.linalg;

import java.util.Comparator;
import java.util.List;
import org.regretlab.api.Matrix;

/** The states that inputs can reach. For (Aᵀ, Q) these are the states that the weight Q can see. */
final class Reachability {
    private static final double INPUT_TOLERANCE = 1e-13;
    private static final double COUPLING_TOLERANCE = 1e-11;

    private Reachability() {}

    /** An orthonormal basis of the span of B, AB, A²B, …, built a block at a time as in the staircase form. */
    static Matrix basis(Matrix a, Matrix b) {
        int size = a.rows();
        Matrix basis = Matrix.zeros(size, 0);
        Matrix block = b;
        double floor = INPUT_TOLERANCE * b.norm();
        while (basis.columns() < size) {
            Matrix fresh = range(outside(basis, outside(basis, block)), floor);
            if (fresh.columns() == 0) {
                break;
            }
            fresh = outside(basis, fresh);
            basis = Blocks.beside(basis, fresh);
            block = a.times(fresh);
            floor = COUPLING_TOLERANCE * a.norm();
        }
        return basis;
    }

    /** The eigenvalues of A that no feedback through B can move, largest first. */
    static List<Eigenvalue> fixedModes(Matrix a, Matrix b) {
        Matrix rest = complement(basis(a, b));
        if (rest.columns() == 0) {
            return List.of();
        }
        return Decompositions.eigenvalues(rest.transpose().times(a).times(rest)).stream()
                .sorted(Comparator.comparingDouble(Eigenvalue::magnitude).reversed())
                .toList();
    }

    /** An orthonormal basis of what is orthogonal to the given orthonormal columns. */
    static Matrix complement(Matrix basis) {
        return range(outside(basis, Matrix.identity(basis.rows())), 0.5);
    }

    /** The left singular vectors whose values exceed the floor. */
    static Matrix range(Matrix block, double floor) {
        if (block.norm() <= floor) {
            return Matrix.zeros(block.rows(), 0);
        }
        Decompositions.Svd svd = Decompositions.svd(block);
        int rank = (int) svd.values().stream().filter(value -> value > floor).count();
        return svd.u().block(0, 0, block.rows(), rank);
    }

    private static Matrix outside(Matrix basis, Matrix block) {
        return basis.columns() == 0
                ? block
                : block.minus(basis.times(basis.transpose().times(block)));
    }
}
