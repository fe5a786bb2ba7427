package org.regretlab.internal.kernel;

import java.util.Arrays;

/**
 * The upper triangular R of Λ = RᵀR, as Λ grows by a few rows H at a time: Λ + HᵀH. The rows are reflected into R, as in
 * LAPACK's tpqrt, so Λ stays definite whatever the rounding, and its condition is never squared. For k rows and N
 * unknowns an update takes k·N² multiply-adds, and R takes 4·N² bytes.
 */
public final class TriangularFactor {
    /** R's rows are held in panels of so many, each from its first diagonal entry on. */
    private static final int HEIGHT = 8;

    private final Kernels kernels = Kernels.create();
    private final int size;
    private final int count;

    /** On and under the diagonal these hold leftovers that nothing reads. Column N is the right-hand side. */
    private final Block[] panels;

    /** Past N it is infinite, so that the rows that fill the last panel do nothing. */
    private final double[] diagonal;

    private final Block rows;
    private final Reflection reflection;
    private final Block solution;
    private final double[] sums = new double[HEIGHT];

    /** Starts from R = root·I, to be updated by {@code count} rows at a time. */
    public TriangularFactor(int size, int count, double root) {
        this.size = size;
        this.count = count;
        this.panels = new Block[(size + HEIGHT - 1) / HEIGHT];
        Arrays.setAll(panels, i -> new Block(HEIGHT, Math.max(HEIGHT, size + 1 - i * HEIGHT)));
        this.diagonal = new double[size + HEIGHT];
        Arrays.setAll(diagonal, j -> j < size ? root : Double.POSITIVE_INFINITY);
        this.rows = new Block(count + 1, size + HEIGHT + kernels.lanes());
        this.reflection = new Reflection(count);
        this.solution = new Block(1, size + HEIGHT + kernels.lanes());
    }

    /**
     * Where the caller writes [H ρ] before each {@link #update}: the first {@code count} rows, of N + 1 columns. A kernel
     * may write zeros for up to a vector past them.
     */
    public Block rows() {
        return rows;
    }

    /** Adds HᵀH to Λ, and finds the δ that minimises δᵀΛδ + ‖Hδ + ρ‖² for the Λ before: δ = −(Λ + HᵀH)⁻¹Hᵀρ. */
    public void update() {
        diagonal[0] = reflection.prepare(diagonal[0], lookAhead(0, 0));
        kernels.mixRows(
                size + 1, count, reflection.next, 0, rows.data, rows.at(0), rows.stride, rows.data, rows.at(count));
        int mask = -kernels.lanes();
        for (int j = 0; j < size; j++) {
            Block panel = panels[j / HEIGHT];
            int row = j % HEIGHT;
            int origin = panel.at(row) - (j - row);
            reflection.advance();
            double entry = panel.data[origin + j + 1];
            double reflected = reflection.keep * entry + reflection.take * rows.get(count, j + 1);
            double squares = lookAhead(j + 1, reflection.spread * (entry + reflected));
            diagonal[j + 1] = reflection.prepare(diagonal[j + 1], squares);
            kernels.reflect(reflection, j - row + ((row + 1) & mask), size + 1, panel.data, origin, rows);
        }
        substitute();
    }

    /** Adds so many entries of the last update's δ, from an index on, to a row of a block. */
    public void addSolution(int from, Block target, int row) {
        int source = solution.at(0) + from;
        int at = target.at(row);
        for (int j = 0; j < target.columns; j++) {
            target.data[at + j] += solution.data[source + j];
        }
    }

    /** Works out a column of H as the present reflection will leave it, and returns its squared length. */
    private double lookAhead(int column, double share) {
        double[] present = reflection.column;
        double[] next = reflection.next;
        double squares = 0;
        for (int i = 0, at = rows.at(0) + column; i < next.length; i++, at += rows.stride) {
            double entry = rows.data[at] - share * present[i];
            next[i] = entry;
            squares += entry * entry;
        }
        return squares;
    }

    /** Solves [R z]·(δ, 1) = 0 from the bottom up, and clears z for the next update. */
    private void substitute() {
        solution.clear();
        for (int p = panels.length - 1; p >= 0; p--) {
            Block panel = panels[p];
            int first = p * HEIGHT;
            solution.set(0, size, 1);
            panel.dotRows(kernels, HEIGHT, solution.data, solution.at(0) + first, sums, 0);
            for (int i = 0; i < HEIGHT; i++) {
                panel.set(i, size - first, 0);
            }
            solveTriangle(panel, first);
        }
    }

    /** A panel's own unknowns, last first. Each goes into the sums of the rows above it. */
    private void solveTriangle(Block panel, int first) {
        for (int j = HEIGHT - 1; j >= 0; j--) {
            double x = sums[j] * (-1 / diagonal[first + j]);
            solution.set(0, first + j, x);
            for (int i = 0; i < j; i++) {
                sums[i] += panel.get(i, j) * x;
            }
        }
    }
}
