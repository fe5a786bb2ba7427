package org.regretlab.internal.simulation;

import java.util.function.Supplier;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.control.ClosedLoop;
import org.regretlab.internal.control.Kalman;

/** The part of a problem that its system decides. It is here that the truth and the model differ. */
abstract class DesignProblem implements Problem {
    private final ControlDesign design;

    DesignProblem(ControlDesign design) {
        this.design = design;
    }

    @Override
    public final LinearSystem system() {
        return design.system;
    }

    @Override
    public final Matrix stateWeight() {
        return design.stateWeight;
    }

    @Override
    public final Matrix controlWeight() {
        return design.controlWeight;
    }

    @Override
    public final Matrix stabilizer() {
        return design.stabilizer;
    }

    @Override
    public final double closedLoopRadius() {
        return ClosedLoop.of(this).radius();
    }

    @Override
    public final Matrix lqrGain() {
        return design.lqrGain();
    }

    @Override
    public final boolean seesState() {
        return design.outputs.isEmpty();
    }

    @Override
    public final int outputs() {
        return design.outputWeight.rows();
    }

    @Override
    public final Matrix outputMatrix() {
        return design.outputs
                .map(ControlDesign.Outputs::c)
                .orElseGet(() -> shared("identity", Matrix.class, () -> Matrix.identity(outputs())));
    }

    @Override
    public final double outputNoise() {
        return design.outputs.map(seen -> Kalman.level(seen.noise())).orElse(0.0);
    }

    @Override
    public final Matrix outputNoises() {
        return design.outputs.map(ControlDesign.Outputs::noise).orElseGet(Problem.super::outputNoises);
    }

    @Override
    public final Matrix outputWeight() {
        return design.outputWeight;
    }

    @Override
    public final Matrix kalmanGain() {
        return design.kalmanGain();
    }

    @Override
    public final <T> T shared(Object key, Class<T> type, Supplier<T> compute) {
        return design.derived.get(key, type, compute);
    }
}
