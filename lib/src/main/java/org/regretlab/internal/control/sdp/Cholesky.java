package org.regretlab.internal.control.sdp;

import java.util.Arrays;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Vectors;

/** The factor L Lᵀ of a positive semidefinite matrix, reused without allocating. EJML's refuses a singular one. */
final class Cholesky {
    /** A pivot under this share of its diagonal entry is rounding, and its column is left zero. */
    private static final double SINGULAR = 1e-14;

    private final double[][] lower;

    Cholesky(int size) {
        lower = new double[size][];
        Arrays.setAll(lower, i -> new double[i + 1]);
    }

    /** L for a matrix. */
    static Matrix of(Matrix semidefinite) {
        int size = semidefinite.rows();
        Cholesky factor = new Cholesky(size);
        factor.factor(semidefinite.toArray(), 0, size);
        return factor.matrix();
    }

    Matrix matrix() {
        return Matrix.generate(lower.length, lower.length, (i, j) -> j <= i ? lower[i][j] : 0);
    }

    /** Takes a lower-triangular matrix as L. */
    void set(Matrix triangle) {
        Arrays.setAll(lower, i -> triangle.block(i, 0, 1, i + 1).toArray());
    }

    /** Factors the lower triangle of a matrix whose row i starts at {@code first + i * stride}. */
    void factor(double[] entries, int first, int stride) {
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            System.arraycopy(entries, first + i * stride, row, 0, i + 1);
            forward(row, i);
            double pivot = row[i] - Vectors.dot(i, row, 0, row, 0);
            row[i] = pivot > SINGULAR * row[i] ? Math.sqrt(pivot) : 0;
        }
    }

    /** Overwrites the first {@code count} entries of x with those of L⁻¹x. */
    void forward(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = lower[i][i] == 0 ? 0 : (x[i] - Vectors.dot(i, lower[i], 0, x, 0)) / lower[i][i];
        }
    }

    /** Overwrites x with (L Lᵀ)⁻¹x. */
    void solve(double[] x) {
        forward(x, lower.length);
        for (int i = lower.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            double value = row[i] == 0 ? 0 : x[i] / row[i];
            x[i] = value;
            for (int j = 0; j < i; j++) {
                x[j] -= value * row[j];
            }
        }
    }

    /** Entry i of L x. */
    double times(int i, double[] x) {
        return Vectors.dot(i + 1, lower[i], 0, x, 0);
    }
}
