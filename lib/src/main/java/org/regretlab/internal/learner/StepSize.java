package org.regretlab.internal.learner;

/** The factor by which one run's gradients are scaled, for the optimizers whose step is a multiple of the gradient. */
final class StepSize {
    private final Optimizer optimizer;
    private final double eta;
    private long steps;
    private double squares;

    StepSize(Optimizer optimizer, double eta) {
        this.optimizer = optimizer;
        this.eta = eta;
    }

    /** The factor for the next gradient, which has this squared norm. */
    double next(double squaredNorm) {
        steps++;
        squares += squaredNorm;
        return switch (optimizer) {
            case OGD -> eta;
            case OGD_SQRT -> eta / Math.sqrt((double) steps);
            case ADAGRAD_NORM -> squares == 0 ? 0 : eta / Math.sqrt(squares);
            case ADAM -> throw new IllegalStateException("Adam's step is not a multiple of the gradient");
        };
    }
}
