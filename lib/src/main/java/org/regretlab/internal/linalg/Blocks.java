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
        int split = top.rows();
        return Matrix.generate(
                split + bottom.rows(), top.columns(), (i, j) -> i < split ? top.get(i, j) : bottom.get(i - split, j));
    }

    /** [first 0; 0 second]. */
    public static Matrix diagonal(Matrix first, Matrix second) {
        return above(
                beside(first, Matrix.zeros(first.rows(), second.columns())),
                beside(Matrix.zeros(second.rows(), first.columns()), second));
    }

    /** The magnitude of each entry. */
    static Matrix absolute(Matrix m) {
        return Matrix.generate(m.rows(), m.columns(), (i, j) -> Math.abs(m.get(i, j)));
    }

    /** The real matrix that acts on stacked real and imaginary parts as real + i·imaginary does on a complex vector. */
    public static Matrix complex(Matrix real, Matrix imaginary) {
        return above(beside(real, imaginary.times(-1)), beside(imaginary, real));
    }
}
