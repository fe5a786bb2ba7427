package org.regretlab.internal.learner.update;

import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.model.Foresight;

/**
 * Features that some runs share, made a block ahead. All their weights are multiplied by the block's features in one
 * product, of which each step reads its own column.
 */
final class ForeseenProducts extends FeatureProducts {
    /** So many features of a block stay in the cache while every row is multiplied by them. */
    private static final int CACHED_FEATURES = 128;

    private final Foresight foresight;
    private final double[][] innovations;

    /** Some of the block's features, with a column for each step. */
    private final Block byStep;

    private final Block products;
    private int t;

    ForeseenProducts(LoopResponse response, RunSetup setup, Foresight foresight, int firstRun, int runs) {
        super(response, setup, firstRun, runs);
        this.foresight = foresight;
        this.innovations = new double[response.block][response.outputs];
        this.byStep = new Block(Math.min(CACHED_FEATURES, sum.rows.columns), response.block);
        this.products = new Block(sum.rows.rows, response.block);
    }

    @Override
    void take(int step, Lanes innovation, Lanes stored, Lanes overlaps) {
        if (step == 0) {
            startBlock();
        }
        int n = stored.columns;
        for (int run = 0; run < sum.runs; run++) {
            stored.write(sum.firstRun + run, 0, n, products.data, products.at(run * n) + step, products.stride);
        }
        int order = sum.featureRow(0) - sum.basis;
        int lanes = overlaps.width == 1 ? 1 : sum.runs;
        for (int run = sum.firstRun; run < sum.firstRun + lanes; run++) {
            double[] target = overlaps.data;
            int to = overlaps.at(0, 0) + run;
            for (int from = products.at(sum.basis) + step, end = from + products.span(order);
                    from != end;
                    from += products.stride, to += overlaps.width) {
                target[to] = products.data[from];
            }
            // The features' products with each other are symmetric, and a row is fewer cache lines than a column.
            for (int from = products.at(sum.featureRow(step)), end = to + (step + 1) * overlaps.width;
                    to != end;
                    from++, to += overlaps.width) {
                target[to] = products.data[from];
            }
        }
    }

    private void startBlock() {
        Block rows = sum.rows;
        int steps = byStep.columns;
        for (int step = 0; step < steps; step++) {
            foresight.innovation(t++).read(foresight.width == 1 ? 0 : sum.firstRun, innovations[step]);
        }
        map.next(innovations, rows.data, rows.at(sum.featureRow(0)), rows.stride);
        for (int from = 0; from < rows.columns; from += CACHED_FEATURES) {
            int count = Math.min(CACHED_FEATURES, rows.columns - from);
            for (int step = 0; step < steps; step++) {
                int source = rows.at(sum.featureRow(step)) + from;
                for (int j = 0, to = byStep.at(0) + step; j < count; j++, to += byStep.stride) {
                    byStep.data[to] = rows.data[source + j];
                }
            }
            products.multiply(
                    kernels,
                    from > 0,
                    rows.rows,
                    steps,
                    count,
                    rows,
                    rows.at(0) + from,
                    byStep,
                    byStep.at(0),
                    products.at(0));
        }
    }
}
