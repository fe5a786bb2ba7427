package org.regretlab.internal.learner.update;

import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Lanes;

/**
 * For some neighbouring runs with the same features, an n×p sum each of terms YᵀZ̄, added to in blocks of steps. Within a
 * block every Z̄ lies in the span of a basis, Z at the block's start and the block's features. So the terms wait as
 * coefficients Δ, a row for each basis vector, and Δᵀ·basis is added in one matrix product.
 */
final class PendingSum {
    /** So many features of the basis stay in the cache while every sum is added to. */
    private static final int CACHED_FEATURES = 192;

    /** Each run's sum so far, and then the basis, so that one pass multiplies both by the features. */
    final Block rows;

    /** The row at which the basis starts. */
    final int basis;

    final int firstRun;
    final int runs;

    private final Kernels kernels = Kernels.create();
    private final LoopResponse response;

    /** Δᵀ of these runs, a row for each row of their sums. */
    private final Block terms;

    private final Block advanced;

    PendingSum(LoopResponse response, int features, int firstRun, int runs) {
        this.response = response;
        this.firstRun = firstRun;
        this.runs = runs;
        this.basis = runs * response.controls;
        this.rows = new Block(basis + response.order + response.block, features);
        this.terms = new Block(basis, response.order + response.block);
        this.advanced = new Block(response.order, features);
    }

    /** The row that holds the features of a step of the block. */
    int featureRow(int step) {
        return basis + response.order + step;
    }

    /** Multiplies each sum by its run's scale, adds the pending terms, and moves Z to the next block's start. */
    void endBlock(Lanes coefficients, double[] scales) {
        for (int run = firstRun; run < firstRun + runs; run++) {
            if (scales[run] != 1) {
                kernels.combine(rows.span(response.controls), 0, rows.data, at(run), scales[run], rows.data, at(run));
            }
        }
        gather(coefficients);
        int size = terms.columns;
        Block toNext = response.blockTransition;
        for (int from = 0; from < rows.columns; from += CACHED_FEATURES) {
            int count = Math.min(CACHED_FEATURES, rows.columns - from);
            int source = rows.at(basis) + from;
            int to = rows.at(0) + from;
            rows.multiply(kernels, true, basis, count, size, terms, terms.at(0), rows, source, to);
            advanced.multiply(kernels, false, advanced.rows, count, size, toNext, toNext.at(0), rows, source, to);
        }
        System.arraycopy(advanced.data, advanced.at(0), rows.data, rows.at(basis), advanced.span(advanced.rows));
    }

    private void gather(Lanes coefficients) {
        int n = response.controls;
        double[] source = coefficients.data;
        for (int i = 0; i < n; i++) {
            for (int l = 0; l < terms.columns; l++) {
                int from = coefficients.at(l, i) + firstRun;
                for (int run = 0, to = terms.at(i) + l; run < runs; run++, to += terms.span(n)) {
                    terms.data[to] = source[from + run];
                }
            }
        }
    }

    /** The squared Frobenius norm of a run's sum, when nothing is pending. */
    double squaredNorm(int run) {
        return kernels.dot(rows.span(response.controls), rows.data, at(run), rows.data, at(run));
    }

    /** A run's whole sum after so many steps of the block, with what was stored at its start scaled. */
    Matrix total(int run, Lanes coefficients, double scale, int steps) {
        int n = response.controls;
        Block sum = new Block(n, rows.columns);
        kernels.combine(sum.span(n), scale, rows.data, at(run), 0, sum.data, sum.at(0));
        kernels.multiply(
                true,
                n,
                sum.columns,
                response.order + steps,
                coefficients.data,
                coefficients.at(0, 0) + run,
                coefficients.width,
                coefficients.at(1, 0) - coefficients.at(0, 0),
                rows.data,
                rows.at(basis),
                rows.stride,
                sum.data,
                sum.at(0),
                sum.stride);
        return sum.toMatrix();
    }

    private int at(int run) {
        return rows.at((run - firstRun) * response.controls);
    }
}
