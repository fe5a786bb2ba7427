package org.regretlab.internal.learner.update;

import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** Projected online gradient descent: each step is a multiple of the gradient, so none has to be formed. */
record GradientDescent(String name, String summary, StepSize stepSize) implements OptimizerType {
    /** The plain form, for gradients that come whole. {@link DeferredWeights} takes the same steps far faster. */
    @Override
    public Optimizer start(Settings settings, Problem problem, int features) {
        double eta = settings.number("eta");
        return new Optimizer() {
            private final Kernels kernels = Kernels.create();
            private long steps;
            private double squares;

            @Override
            public void step(Block weights, Gradient gradient) {
                Block slopes = gradient.entries();
                squares += slopes.dot(kernels, slopes);
                weights.combine(kernels, -stepSize.rate(eta, ++steps, squares), slopes, 1);
            }
        };
    }

    @Override
    public Workload workload(Problem problem, double p, double r) {
        double size = problem.system().controls() * p;
        return new Workload((2 + r / LoopResponse.block(problem.outputs())) * size, Double.BYTES * size);
    }
}
