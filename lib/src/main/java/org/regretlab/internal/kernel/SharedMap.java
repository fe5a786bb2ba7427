package org.regretlab.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Matrix;

/**
 * One matrix for all runs. Immutable, so that threads can share it.
 *
 * <p>For a group, vectors run across the runs, and for one run or a few along the result. Either way an entry is the same chain
 * of multiply-adds.
 */
final class SharedMap implements LaneMap {
    private static final Kernels KERNELS = KernelLoader.PROTOTYPE;
    private static final Block UNUSED = new Block(0, 0);

    /** The multiply-adds for each entry copied, from which {@link #productByRun} pays. */
    private static final int WORTH_TURNING = 40;

    final int rows;
    final int columns;

    /** Where the matrix is diagonal or zero, and kept as no more than that. */
    final double @Nullable [] diagonal;

    /** Whether the diagonal's entries are all the same. */
    private final boolean uniform;

    final Block entries;
    private final SharedMap transposed;

    SharedMap(Matrix matrix, double @Nullable [] diagonal, @Nullable SharedMap original) {
        this.rows = matrix.rows();
        this.columns = matrix.columns();
        this.diagonal = diagonal;
        this.uniform = diagonal != null && Arrays.stream(diagonal).allMatch(entry -> entry == diagonal[0]);
        this.entries = diagonal == null ? Block.of(matrix) : UNUSED;
        this.transposed = original == null ? new SharedMap(matrix.transpose(), diagonal, this) : original;
    }

    /** Whether the two give the same bits. */
    boolean isSameAs(SharedMap other) {
        return this == other
                || (Arrays.equals(diagonal, other.diagonal) && Arrays.equals(entries.data, other.entries.data));
    }

    @Override
    public SharedMap transposed() {
        return transposed;
    }

    @Override
    public boolean isZero() {
        return diagonal != null && uniform && diagonal[0] == 0;
    }

    @Override
    public void apply(Lanes x, Lanes y) {
        map(false, x, y);
    }

    @Override
    public void applyAdd(Lanes x, Lanes y) {
        map(true, x, y);
    }

    @Override
    public void applyToRows(Lanes x, Lanes y) {
        if (x.width == 1) {
            y.multiply(x.rows, rows, columns, x.data, x.stride, transposed.entries.data, transposed.entries.stride);
        } else {
            for (int i = 0; i < x.rows; i++) {
                product(false, x, x.at(i, 0), y, y.at(i, 0));
            }
        }
    }

    @Override
    public void times(Lanes x, Lanes y) {
        y.multiply(rows, x.columns, columns, entries.data, entries.stride, x.data, x.stride);
    }

    @Override
    public void addTimes(Lanes x, Lanes y) {
        timesRows(true, x.columns * x.width, x.data, Block.ORIGIN, x.stride, y.data, Block.ORIGIN, y.stride);
    }

    void map(boolean add, Lanes x, Lanes y) {
        if (diagonal != null) {
            scale(diagonal, add, x, y);
        } else if (x.width > 1 && x.width == RunGroup.VECTOR && rows * columns >= WORTH_TURNING * (rows + columns)) {
            productByRun(add, x, y);
        } else {
            product(add, x, Block.ORIGIN, y, Block.ORIGIN);
        }
    }

    /** Turns the runs of a single vector into rows and back: wider tiles are faster, and no lane is then empty. */
    private void productByRun(boolean add, Lanes x, Lanes y) {
        Block from = x.byRun(columns);
        Block to = y.byRun(add ? rows : 0);
        to.multiply(KERNELS, add, x.runs, rows, columns, from, from.at(0), transposed.entries, Block.ORIGIN, to.at(0));
        for (int run = 0; run < x.runs; run++) {
            y.write(run, 0, rows, to.data, to.at(run), 1);
        }
    }

    private void product(boolean add, Lanes x, int xi, Lanes y, int yi) {
        if (x.width == 1) {
            Block b = transposed.entries;
            KERNELS.multiply(add, 1, rows, columns, x.data, xi, 0, 1, b.data, Block.ORIGIN, b.stride, y.data, yi, 0);
        } else {
            timesRows(add, x.width, x.data, xi, x.width, y.data, yi, x.width);
        }
    }

    /** {@link Kernels#multiply} with M on the left of rows of n numbers. */
    private void timesRows(boolean add, int n, double[] x, int xi, int xRow, double[] y, int yi, int yRow) {
        KERNELS.multiply(
                add, rows, n, columns, entries.data, Block.ORIGIN, entries.stride, 1, x, xi, xRow, y, yi, yRow);
    }

    private void scale(double[] factors, boolean add, Lanes x, Lanes y) {
        int width = x.width;
        if (isZero()) {
            if (!add) {
                Arrays.fill(y.data, Block.ORIGIN, Block.ORIGIN + rows * width, 0);
            }
        } else if (uniform) {
            KERNELS.combine(rows * width, factors[0], x.data, Block.ORIGIN, add ? 1 : 0, y.data, Block.ORIGIN);
        } else {
            for (int i = 0, at = Block.ORIGIN; i < rows; i++) {
                for (int end = at + width; at < end; at++) {
                    y.data[at] = factors[i] * x.data[at] + (add ? y.data[at] : 0);
                }
            }
        }
    }
}
