package org.regretlab.internal.kernel;

import java.util.Arrays;
import org.regretlab.api.Matrix;

/** A mutable row-major matrix whose rows are padded with zeros to whole vectors, as {@link Kernels} need. */
public final class Block {
    /** With the 16-byte array header, this puts row 0 on a cache line wherever objects are aligned to 64 bytes. */
    static final int ORIGIN = 6;

    /** Rows that are a multiple of this many doubles apart would crowd into a few sets of the cache. */
    static final int ALIASING = 128;

    private static final int CACHED_ROWS = 64;

    public final double[] data;
    public final int rows;
    public final int columns;
    public final int stride;

    public Block(int rows, int columns) {
        int lanes = KernelLoader.PROTOTYPE.lanes();
        int padded = (columns + lanes - 1) / lanes * lanes;
        this.rows = rows;
        this.columns = columns;
        this.stride = padded % ALIASING == 0 ? padded + 8 : padded;
        this.data = new double[Math.addExact(ORIGIN, Math.multiplyExact(rows, stride))];
    }

    public static Block of(Matrix matrix) {
        Block block = new Block(matrix.rows(), matrix.columns());
        double[] entries = matrix.toArray();
        for (int i = 0; i < block.rows; i++) {
            System.arraycopy(entries, i * block.columns, block.data, block.at(i), block.columns);
        }
        return block;
    }

    /** A B on the kernels, for set-up work that repeats often. */
    public static Matrix product(Matrix a, Matrix b) {
        Block product = new Block(a.rows(), b.columns());
        product.setProduct(Kernels.create(), of(a), of(b));
        return product.toMatrix();
    }

    /** The index in {@link #data} where a row starts. */
    public int at(int row) {
        return ORIGIN + row * stride;
    }

    /** The entries of the first rows, padding included, for treating them as one vector. */
    public int span(int rowCount) {
        return rowCount * stride;
    }

    public double get(int row, int column) {
        return data[at(row) + column];
    }

    public void set(int row, int column, double value) {
        data[at(row) + column] = value;
    }

    public void readRow(int row, double[] target) {
        System.arraycopy(data, at(row), target, 0, columns);
    }

    public void writeRow(int row, double[] source) {
        System.arraycopy(source, 0, data, at(row), columns);
    }

    /** Copies all rows into {@code target} one after another, without their padding. */
    public void pack(double[] target, int offset) {
        for (int i = 0; i < rows; i++) {
            System.arraycopy(data, at(i), target, offset + i * columns, columns);
        }
    }

    public void clear() {
        Arrays.fill(data, 0);
    }

    /** Overwrites the first {@code a.rows} rows with the product of A and the first {@code a.columns} rows of B. */
    public void setProduct(Kernels kernels, Block a, Block b) {
        multiply(kernels, false, a.rows, b.columns, a.columns, a, ORIGIN, b, ORIGIN, ORIGIN);
    }

    /** {@link Kernels#multiply} on parts of A, B and this block, each of which starts at an index of its block's data. */
    public void multiply(Kernels kernels, boolean add, int m, int n, int k, Block a, int ai, Block b, int bi, int ci) {
        kernels.multiply(add, m, n, k, a.data, ai, a.stride, 1, b.data, bi, b.stride, data, ci, stride);
    }

    /** Adds Σ a_i b_iᵀ over the first rows of A and B, a few rows at a time so that they stay in the cache. */
    public void addOuterProducts(Kernels kernels, Block a, Block b, int count) {
        for (int from = 0; from < count; from += CACHED_ROWS) {
            outerProducts(kernels, true, a, a.at(from), b, b.at(from), Math.min(CACHED_ROWS, count - from));
        }
    }

    /** Writes or adds AᵀB, over so many rows that start at an index of each block's data. */
    public void outerProducts(Kernels kernels, boolean add, Block a, int ai, Block b, int bi, int count) {
        kernels.multiply(
                add, a.columns, columns, count, a.data, ai, 1, a.stride, b.data, bi, b.stride, data, ORIGIN, stride);
    }

    /** Writes the inner products of this block's first rows with a row of X into a row of Y. */
    public void dotRows(Kernels kernels, int count, Block x, int xRow, Block y, int yRow) {
        dotRows(kernels, count, x.data, x.at(xRow), y.data, y.at(yRow));
    }

    /** The same for an x and a y that start at an index of their arrays. */
    public void dotRows(Kernels kernels, int count, double[] x, int xi, double[] y, int yi) {
        kernels.dotRows(count, columns, data, ORIGIN, stride, x, xi, y, yi);
    }

    /** Writes the mixture of this block's rows, with the weights from {@code x[xi]} on, from {@code y[yi]} on. */
    public void mixRows(Kernels kernels, double[] x, int xi, double[] y, int yi) {
        kernels.mixRows(columns, rows, x, xi, data, ORIGIN, stride, y, yi);
    }

    public void scale(Kernels kernels, double factor) {
        combine(kernels, 0, this, factor);
    }

    /** Overwrites the first {@code a.columns} rows with the product of Aᵀ and the first {@code a.rows} rows of B. */
    public void setTransposedProduct(Kernels kernels, Block a, Block b) {
        outerProducts(kernels, false, a, ORIGIN, b, ORIGIN, a.rows);
    }

    /** The sum of the entrywise products with a block of the same shape. */
    public double dot(Kernels kernels, Block other) {
        return kernels.dot(span(rows), data, at(0), other.data, other.at(0));
    }

    /** Sets this to alpha·other + beta·this, for a block of the same shape. */
    public void combine(Kernels kernels, double alpha, Block other, double beta) {
        kernels.combine(span(rows), alpha, other.data, other.at(0), beta, data, at(0));
    }

    public Matrix toMatrix() {
        return Matrix.generate(rows, columns, this::get);
    }
}
