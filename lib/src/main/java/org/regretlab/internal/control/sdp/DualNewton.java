package org.regretlab.internal.control.sdp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/**
 * The Newton system of {@link CovarianceProjection}: 𝒜 J 𝒜* Δ = −residual, where 𝒜(Σ) = Σ_xx − F Σ Fᵀ and J is the
 * derivative of the projection onto the cone. J is diagonal in the cone's eigenvector basis, so the matrix is a Gram
 * matrix, with a column for each entry of a symmetric Δ.
 */
final class DualNewton {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** Keeps the factorisation definite when rounding swamps the damping. */
    private static final double RIDGE = 1 + 1e-13;

    private final Kernels kernels = Kernels.create();
    private final DMatrixRMaj dynamics;
    private final int states;
    private final int size;
    private final DMatrixRMaj moved;
    private final Block root;
    private final Block gram;
    private final Cholesky cholesky;
    private final double[] packed;

    DualNewton(DMatrixRMaj dynamics) {
        this.dynamics = dynamics;
        this.states = dynamics.numRows;
        this.size = dynamics.numCols;
        int unknowns = states * (states + 1) / 2;
        this.moved = new DMatrixRMaj(size, states);
        this.root = new Block(size * (size + 1) / 2, unknowns);
        this.gram = new Block(unknowns, unknowns);
        this.cholesky = new Cholesky(unknowns);
        this.packed = new double[unknowns];
    }

    /** Writes Δ at the cone's last projection, with {@code damping} added to the system's diagonal. */
    void solve(CappedCone cone, DMatrixRMaj residual, double damping, DMatrixRMaj direction) {
        fillRoot(cone);
        gram.setTransposedProduct(kernels, root, root);
        for (int i = 0; i < packed.length; i++) {
            gram.set(i, i, RIDGE * gram.get(i, i) + damping);
        }
        cholesky.factor(gram.data, gram.at(0), gram.stride);
        for (int i = 0, at = 0; i < states; i++) {
            for (int j = 0; j <= i; j++) {
                packed[at++] = -residual.get(i, j) * (i == j ? 1 : ROOT_TWO);
            }
        }
        cholesky.solve(packed);
        for (int i = 0, at = 0; i < states; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = packed[at++] / (i == j ? 1 : ROOT_TWO);
                direction.set(i, j, entry);
                direction.set(j, i, entry);
            }
        }
    }

    /** J^½ 𝒜*, with a row for each pair of eigenvectors. The first rows pair each with itself. */
    private void fillRoot(CappedCone cone) {
        CommonOps_DDRM.multTransB(cone.vectors(), dynamics, moved);
        int row = size;
        for (int k = 0; k < size; k++) {
            fillRow(k, cone, k, k);
            for (int l = 0; l < k; l++) {
                fillRow(row++, cone, k, l);
            }
        }
        if (cone.capped()) {
            holdTrace(cone);
        }
    }

    private void fillRow(int row, CappedCone cone, int k, int l) {
        double weight = Math.sqrt(cone.slope(k, l) * (k == l ? 0.5 : 1));
        double[] v = cone.vectors().data;
        double[] f = moved.data;
        int at = root.at(row);
        for (int i = 0; i < states; i++) {
            double vk = weight * v[k * size + i];
            double vl = weight * v[l * size + i];
            double fk = weight * f[k * states + i];
            double fl = weight * f[l * states + i];
            for (int j = 0; j <= i; j++) {
                root.data[at++] =
                        vk * v[l * size + j] + vl * v[k * size + j] - fk * f[l * states + j] - fl * f[k * states + j];
            }
            root.data[at - 1] /= ROOT_TWO;
        }
    }

    /** While the trace is at its bound, the kept eigenvalues can only move by amounts that sum to zero. */
    private void holdTrace(CappedCone cone) {
        for (int column = 0; column < root.columns; column++) {
            double sum = 0;
            double kept = 0;
            for (int k = 0; k < size; k++) {
                sum += root.get(k, column);
                kept += cone.slope(k, k);
            }
            for (int k = 0; k < size; k++) {
                root.set(k, column, root.get(k, column) - cone.slope(k, k) * sum / kept);
            }
        }
    }
}
