package org.regretlab.internal.learner;

import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.world.Resource;

/** The part of a {@link Learner} that holds each run's M, plays it, and finds the gradient that its optimizer gets. */
public interface GradientEstimator extends Resource {
    /** Makes the features f_t of this innovation and those before it, and overwrites the controls with M f_t. */
    void play(Lanes control);

    /** Moves M on, given the step's cost and what each run paid. */
    void learn(Cost cost, double[] paid);

    /** A run's M as it is now. Asking changes nothing. */
    Matrix weights(int run);
}
