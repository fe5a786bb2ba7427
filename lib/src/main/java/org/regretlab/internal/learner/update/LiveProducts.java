package org.regretlab.internal.learner.update;

import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.learner.features.FeatureMap;

/** One run's own features, made as its innovations arrive. Its weights are read at every step. */
final class LiveProducts implements FeatureProducts {
    private final Kernels kernels = Kernels.create();
    private final PendingSum sum;
    private final FeatureMap map;
    private final double[] input;
    private final Block products;

    LiveProducts(LoopResponse response, RunSetup setup, int run) {
        this.sum = new PendingSum(response, setup.size(), run, 1);
        this.map = setup.maps().get();
        this.input = new double[response.outputs];
        this.products = new Block(1, sum.rows.rows);
    }

    @Override
    public PendingSum sum() {
        return sum;
    }

    @Override
    public FeatureMap map() {
        return map;
    }

    @Override
    public void take(int step, Lanes innovation, Lanes stored, Lanes overlaps) {
        int row = sum.featureRow(step);
        innovation.read(sum.firstRun, input);
        map.next(input, sum.rows.data, sum.rows.at(row));
        sum.rows.dotRows(kernels, row + 1, sum.rows, row, products, 0);
        stored.write(sum.firstRun, 0, sum.basis, products.data, products.at(0), 1);
        overlaps.write(sum.firstRun, 0, row + 1 - sum.basis, products.data, products.at(0) + sum.basis, 1);
    }
}
