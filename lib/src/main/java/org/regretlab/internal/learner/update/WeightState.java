package org.regretlab.internal.learner.update;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Foresight;
import org.regretlab.internal.world.Resource;

/**
 * A way to hold each run's M, and Z̄ = [Z; fᵀ], whose first r rows are the past features filtered by the cascade. The loss
 * depends on M through Z̄Mᵀ alone, and its gradient is G = YᵀZ̄ for a small Y.
 */
public interface WeightState extends Resource {
    /**
     * Zero weights for runs whose optimizers are all {@link OptimizerType#deferred}, or none of them.
     *
     * @param problems each run's, or one for all. Only runs whose optimizers are deferred can differ
     * @param foresight null where a run's innovations may depend on its controls
     */
    static WeightState zero(
            List<Problem> problems, RunGroup group, List<RunSetup> runs, @Nullable Foresight foresight) {
        return runs.get(0).optimizer().deferred()
                ? new DeferredWeights(problems.stream().map(LoopResponse::of).toList(), group, runs, foresight)
                : new ExplicitWeights(problems.get(0), group, runs);
    }

    /** Makes f_t from this innovation and those before it, and returns Z̄Mᵀ. Its last row is M f_t. */
    Lanes observe(Lanes innovation);

    /** Uses the gradient YᵀZ̄ of the cost at this output and control, and moves Z on by a step. May overwrite Y. */
    void update(Lanes y, Cost cost, Lanes output, Lanes control);

    /** A run's M as it is now. Asking changes nothing. Only a pass of one scenario can be asked. */
    Matrix weights(int run);
}
