package org.regretlab.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Matrix;

/** A fixed matrix, applied to plain arrays without allocating. Not thread-safe: each run makes its own. */
public final class LinearMap {
    private final Kernels kernels = Kernels.create();
    private final Matrix matrix;
    private final boolean zero;
    private final double @Nullable [] diagonal;
    private final Block result;

    private @Nullable Block columns;

    public LinearMap(Matrix matrix) {
        this.matrix = matrix;
        this.zero = matrix.norm() == 0;
        this.diagonal = diagonalOf(matrix);
        this.result = new Block(1, matrix.rows());
    }

    /** y = M x. */
    public void apply(double[] x, double[] y) {
        product(false, x, y);
    }

    /** y += M x. */
    public void applyAdd(double[] x, double[] y) {
        product(true, x, y);
    }

    private void product(boolean add, double[] x, double[] y) {
        int size = result.columns;
        if (zero) {
            if (!add) {
                Arrays.fill(y, 0, size, 0);
            }
        } else if (diagonal != null) {
            for (int i = 0; i < size; i++) {
                y[i] = add ? y[i] + diagonal[i] * x[i] : diagonal[i] * x[i];
            }
        } else {

            int origin = result.at(0);
            columns().mixRows(kernels, x, 0, result.data, origin);
            if (add) {
                for (int i = 0; i < size; i++) {
                    y[i] += result.data[origin + i];
                }
            } else {
                System.arraycopy(result.data, origin, y, 0, size);
            }
        }
    }

    private Block columns() {
        if (columns == null) {
            columns = Block.of(matrix.transpose());
        }
        return columns;
    }

    static double @Nullable [] diagonalOf(Matrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            return null;
        }
        double[] entries = new double[matrix.rows()];
        Arrays.setAll(entries, i -> matrix.get(i, i));
        return matrix.minus(Matrix.diagonal(entries)).norm() == 0 ? entries : null;
    }
}
