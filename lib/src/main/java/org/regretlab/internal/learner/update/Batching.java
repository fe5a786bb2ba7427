package org.regretlab.internal.learner.update;

import java.util.List;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;

/** An optimizer or a family of features whose runs are cheaper to step together, as those in another process are. */
public interface Batching {
    /**
     * The same runs, with parts that work for the whole group when the first run asks.
     *
     * @param innovation where each e_t will be found
     */
    List<RunSetup> together(List<RunSetup> runs, Problem problem, RunGroup group, Lanes innovation);

    /** The runs of a pass, with whichever of their parts can work together doing so. */
    static List<RunSetup> applied(
            List<RunSetup> each, Problem problem, RunGroup group, Lanes innovation, boolean foreseen) {
        List<RunSetup> runs = each;
        RunSetup first = runs.get(0);
        // A learner that looks ahead makes its features a block at a time, and once for all runs that have them.
        if (first.features() instanceof Batching features
                && !(foreseen && first.optimizer().deferred())) {
            runs = features.together(runs, problem, group, innovation);
        }
        return first.optimizer() instanceof Batching optimizer
                ? optimizer.together(runs, problem, group, innovation)
                : runs;
    }
}
