package org.regretlab.internal.learner.update;

import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** The exact gradient YᵀZ̄, with what it was made from. Its owner fills it in at each step. */
final class FactoredGradient implements Optimizer.Gradient {
    private final Kernels kernels = Kernels.create();

    final Block y;

    /** y_t(M) and u_t(M), at which the cost was differentiated. */
    final double[] output;

    final double[] control;

    /** Z̄. */
    Block history;

    @Nullable
    Cost cost;

    private @Nullable Block entries;

    FactoredGradient(LoopResponse response, int features) {
        this.y = new Block(response.order + 1, response.controls);
        this.output = new double[response.outputs];
        this.control = new double[response.controls];
        this.history = new Block(response.order + 1, features);
    }

    @Override
    public Block entries() {
        if (entries == null) {
            entries = new Block(y.columns, history.columns);
        }
        entries.setTransposedProduct(kernels, y, history);
        return entries;
    }
}
