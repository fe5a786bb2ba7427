package org.regretlab.internal.simulation;

import java.util.OptionalDouble;
import java.util.Set;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;

/** What a scenario's controllers are told: a model in place of the system, and all else as it is. */
final class ModelProblem extends DesignProblem {
    /** The purposes of the world's own streams. Those of later parts start with "world". */
    private static final Set<String> WORLDS = Set.of(
            "system",
            "x0",
            "disturbance",
            "phase",
            "cost",
            "sensor",
            "sensor noise",
            "model A",
            "model B",
            "experiment");

    private final Problem truth;
    private final boolean exact;

    ModelProblem(ControlDesign model, Problem truth) {
        super(model);
        this.truth = truth;
        this.exact = model.system.equals(truth.system());
    }

    @Override
    public boolean exactModel() {
        return exact;
    }

    @Override
    public int horizon() {
        return truth.horizon();
    }

    @Override
    public double[] controlLow() {
        return truth.controlLow();
    }

    @Override
    public double[] controlHigh() {
        return truth.controlHigh();
    }

    @Override
    public int forecastSteps() {
        return truth.forecastSteps();
    }

    @Override
    public boolean quadraticCost() {
        return truth.quadraticCost();
    }

    @Override
    public OptionalDouble gradientBound() {
        return truth.gradientBound();
    }

    @Override
    public double disturbanceBound() {
        return truth.disturbanceBound();
    }

    @Override
    public Randomness randomness(String purpose) {
        return truth.randomness(
                WORLDS.contains(purpose) || purpose.startsWith("world ") ? "controller " + purpose : purpose);
    }
}
