package org.regretlab.internal.linalg;

import org.regretlab.api.Matrix;

/** Matrices put together from others. */
public final class Blocks {
    private Blocks() {}

    /** [left right]. */
    public static Matrix beside(Matrix left, Matrix right) {
        int split = left.columns();
        return Matrix.generate(
                left.rows(), split + right.columns(), (i, j) -> j < split ? left.get(i, j) : right.get(i, j - split));
    }

    /** [top; bottom]. */
    public static Matrix above(Matrix top, Matrix bottom) {
        return beside(top.transpose(), bottom.transpose()).transpose();
    }
}
