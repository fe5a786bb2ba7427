package org.regretlab.internal.learner.update;

import org.regretlab.api.Component;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;

/** A way to turn gradients into steps: a value of {@code optimizer}. It knows nothing of where a gradient came from. */
public interface OptimizerType extends Component {
    /**
     * Checks that it can learn so many weights with a learner's settings.
     *
     * @throws InputException if it cannot
     */
    default void check(Settings settings, Problem problem, long weights) {}

    /** The steps of one run with so many features, for a learner's resolved settings. */
    Optimizer start(Settings settings, Problem problem, int features);

    /** What holding and updating one run's weights needs, for p features and a cascade of order r. */
    default Workload workload(Problem problem, double p, double r) {
        double n = problem.system().controls();
        return new Workload((2 * r + 20) * n * p + r * r * p, Double.BYTES * (4 * n + 2 * r) * p);
    }

    /** Whether each step is a multiple of the gradient, so that steps can wait and be applied a block at a time. */
    default boolean deferred() {
        return this instanceof GradientDescent;
    }
}
