package org.regretlab.internal.learner.update;

import java.util.List;

/** The built-in optimizers. */
public final class Optimizers {
    private static final List<OptimizerType> ALL = List.of(
            new GradientDescent(
                    "adagrad-norm",
                    "steps of eta over the root of the sum of the gradients' squared norms",
                    (eta, steps, squares) -> squares == 0 ? 0 : eta / Math.sqrt(squares)),
            new GradientDescent("ogd", "steps of eta times the gradient", (eta, steps, squares) -> eta),
            new GradientDescent(
                    "ogd-sqrt",
                    "steps of eta over the root of t, times the gradient",
                    (eta, steps, squares) -> eta / Math.sqrt((double) steps)),
            new Adam(),
            new Newton());

    private Optimizers() {}

    /** The default first. */
    public static List<OptimizerType> all() {
        return ALL;
    }
}
