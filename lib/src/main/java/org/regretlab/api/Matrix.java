package org.regretlab.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;

/** An immutable dense matrix of doubles. Two matrices are equal when their shapes and entries are. */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int rows;
    private final int columns;
    private final double[] entries;
    private int hash;

    /** The entry at a row and a column, both counted from 0. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private Matrix(int rows, int columns, double[] entries) {
        if (rows < 0 || columns < 0 || (long) rows * columns != entries.length) {
            throw new IllegalArgumentException(
                    "Cannot make a " + rows + "x" + columns + " matrix from " + entries.length + " entries");
        }
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    /** Copies rows of equal length. */
    public static Matrix of(double[]... rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new IllegalArgumentException(
                        "Row " + (i + 1) + " has " + rows[i].length + " entries, but row 1 has " + columns);
            }
        }
        return generate(rows.length, columns, (i, j) -> rows[i][j]);
    }

    /** Copies entries that are listed row by row. */
    public static Matrix ofRowMajor(int rows, int columns, double... entries) {
        return new Matrix(rows, columns, entries.clone());
    }

    /** Asks for each entry once, row by row. */
    public static Matrix generate(int rows, int columns, Entries source) {
        double[] entries = new double[Math.multiplyExact(rows, columns)];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                entries[i * columns + j] = source.at(i, j);
            }
        }
        return new Matrix(rows, columns, entries);
    }

    public static Matrix column(double... entries) {
        return ofRowMajor(entries.length, 1, entries);
    }

    public static Matrix diagonal(double... entries) {
        return generate(entries.length, entries.length, (i, j) -> i == j ? entries[i] : 0);
    }

    public static Matrix identity(int size) {
        return generate(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return entries[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
    }

    /** A copy of the entries, row by row. */
    public double[] toArray() {
        return entries.clone();
    }

    /** The part with the given size whose first entry is at {@code (row, column)}. */
    public Matrix block(int row, int column, int height, int width) {
        return generate(height, width, (i, j) -> get(row + i, column + j));
    }

    public Matrix transpose() {
        return generate(columns, rows, (i, j) -> entries[j * columns + i]);
    }

    public Matrix plus(Matrix other) {
        return combine(other, Double::sum);
    }

    public Matrix minus(Matrix other) {
        return combine(other, (x, y) -> x - y);
    }

    public Matrix times(double factor) {
        return combine(this, (x, same) -> factor * x);
    }

    public Matrix times(Matrix other) {
        if (columns != other.rows) {
            throw new IllegalArgumentException("Cannot multiply a " + shape() + " by a " + other.shape() + " matrix");
        }
        Matrix product = zeros(rows, other.columns);
        CommonOps_DDRM.mult(view(), other.view(), product.view());
        return product;
    }

    /** The Frobenius norm. */
    public double norm() {
        return NormOps_DDRM.normF(view());
    }

    /** The size as in messages, such as {@code 4x2}. */
    public String shape() {
        return rows + "x" + columns;
    }

    private Matrix combine(Matrix other, DoubleBinaryOperator operator) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException("Cannot combine a " + shape() + " with a " + other.shape() + " matrix");
        }
        double[] result = new double[entries.length];
        Arrays.setAll(result, i -> operator.applyAsDouble(entries[i], other.entries[i]));
        return new Matrix(rows, columns, result);
    }

    private DMatrixRMaj view() {
        return DMatrixRMaj.wrap(rows, columns, entries);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Matrix that
                        && rows == that.rows
                        && columns == that.columns
                        && Arrays.equals(entries, that.entries));
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = 31 * rows + Arrays.hashCode(entries);
        }
        return hash;
    }

    @Override
    public String toString() {
        return IntStream.range(0, rows)
                .mapToObj(i -> Arrays.toString(Arrays.copyOfRange(entries, i * columns, (i + 1) * columns)))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
