package org.regretlab.internal.world.cost;

import org.regretlab.api.LinearSystem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Symmetric;

/** a·xᵀQx + b·uᵀRu, with factors that its owner may change between steps. */
final class ScaledQuadratic implements QuadraticCost {
    private final LinearMap q;
    private final LinearMap r;
    private final double[] weightedState;
    private final double[] weightedControl;
    private double stateScale = 1;
    private double controlScale = 1;

    ScaledQuadratic(Settings settings, LinearSystem system) {
        this.q = new LinearMap(Symmetric.part(settings.matrix("Q", system.states())));
        this.r = new LinearMap(Symmetric.part(settings.matrix("R", system.controls())));
        this.weightedState = new double[system.states()];
        this.weightedControl = new double[system.controls()];
    }

    /** G, when neither factor exceeds 1. */
    static double gradientBound(Settings settings, LinearSystem system) {
        return 2
                * Math.max(
                        Decompositions.spectralNorm(settings.matrix("Q", system.states())),
                        Decompositions.spectralNorm(settings.matrix("R", system.controls())));
    }

    ScaledQuadratic scaled(double forState, double forControl) {
        stateScale = forState;
        controlScale = forControl;
        return this;
    }

    @Override
    public double stateScale() {
        return stateScale;
    }

    @Override
    public double controlScale() {
        return controlScale;
    }

    @Override
    public double value(double[] state, double[] control) {
        q.apply(state, weightedState);
        r.apply(control, weightedControl);
        return stateScale * Vectors.dot(state, weightedState) + controlScale * Vectors.dot(control, weightedControl);
    }

    @Override
    public void gradient(double[] state, double[] control, double[] stateGradient, double[] controlGradient) {
        q.apply(state, stateGradient);
        r.apply(control, controlGradient);
        Vectors.scale(2 * stateScale, stateGradient);
        Vectors.scale(2 * controlScale, controlGradient);
    }
}
