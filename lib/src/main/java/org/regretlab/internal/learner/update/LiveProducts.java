package org.regretlab.internal.learner.update;

import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Lanes;

/** One run's own features, made as its innovations arrive. Its weights are read at every step. */
final class LiveProducts extends FeatureProducts {
    private final double[] input;
    private final Block products;

    LiveProducts(LoopResponse response, RunSetup setup, int run) {
        super(response, setup, run, 1);
        this.input = new double[response.outputs];
        this.products = new Block(1, sum.rows.rows);
    }

    @Override
    void take(int step, Lanes innovation, Lanes stored, Lanes overlaps) {
        int row = sum.featureRow(step);
        innovation.read(sum.firstRun, input);
        map.next(input, sum.rows.data, sum.rows.at(row));
        sum.rows.dotRows(kernels, row + 1, sum.rows, row, products, 0);
        stored.write(sum.firstRun, 0, sum.basis, products.data, products.at(0), 1);
        overlaps.write(sum.firstRun, 0, row + 1 - sum.basis, products.data, products.at(0) + sum.basis, 1);
    }
}
