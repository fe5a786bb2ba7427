package org.regretlab.internal.world.disturbance;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;

/**
 * The problem as a rule sees it that is not the disturbance itself, but a reference, a term that is added, or what a gain maps.
 * Its random streams are its own, and its system has a state for each entry that it is to give.
 */
public record StreamProblem(Problem truth, int width, String stream) implements Problem {
    @Override
    public LinearSystem system() {
        LinearSystem system = truth.system();
        return width == system.states()
                ? system
                : new LinearSystem(Matrix.zeros(width, width), Matrix.zeros(width, system.controls()));
    }

    @Override
    public Randomness randomness(String purpose) {
        return truth.randomness(stream + purpose);
    }

    @Override
    public boolean seesState() {
        return truth.seesState();
    }

    @Override
    public Matrix stateWeight() {
        return truth.stateWeight();
    }

    @Override
    public Matrix controlWeight() {
        return truth.controlWeight();
    }

    @Override
    public Matrix stabilizer() {
        return truth.stabilizer();
    }

    @Override
    public double closedLoopRadius() {
        return truth.closedLoopRadius();
    }

    @Override
    public Matrix lqrGain() {
        return truth.lqrGain();
    }

    @Override
    public int horizon() {
        return truth.horizon();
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
    public <T> T shared(Object key, Class<T> type, Supplier<T> compute) {
        return truth.shared(width == truth.system().states() ? key : List.of(key, width), type, compute);
    }
}
