package org.regretlab.internal.hindsight;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.control.Kalman;
import org.regretlab.internal.control.Lqr;
import org.regretlab.internal.control.OutputFeedback;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Scenario;

/** The gains from which {@code best-linear} sets out. */
final class GainStarts {
    /** How far a computed eigenvalue may be from where it should be, as when a gain was built to have the margin. */
    private static final double ROUNDING = 1e-12;

    private GainStarts() {}

    /**
     * K₀ and LQR's gain where they are allowed. Under a margin, also two gains that are built to have it. Under a sensor each
     * acts on the estimate of an observer, so that the second is LQG.
     */
    static List<Matrix> of(GainClass gains, double bound) {
        Scenario scenario = gains.scenario;
        LinearSystem system = scenario.system();
        List<Supplier<Matrix>> sources = new ArrayList<>();
        sources.add(() -> member(gains, scenario.stabilizer(), scenario::kalmanGain, bound));
        sources.add(() -> member(gains, scenario.lqrGain(), scenario::kalmanGain, bound));
        if (!Decompositions.isStableRadius(scenario.closedLoopRadius()) || Decompositions.isStableRadius(bound)) {
            LinearSystem faster =
                    new LinearSystem(system.a().times(1 / bound), system.b().times(1 / bound));
            Supplier<Matrix> correction =
                    () -> Kalman.gain(faster.a(), scenario.outputMatrix(), scenario.outputNoises());
            sources.add(() -> member(
                    gains, Lqr.gain(faster, scenario.stateWeight(), scenario.controlWeight()), correction, bound));
            double reach = system.b().norm();
            Matrix effort = Matrix.identity(system.controls()).times(reach * reach);
            sources.add(
                    () -> member(gains, Lqr.gain(faster, Matrix.identity(system.states()), effort), correction, bound));
        }
        return sources.stream()
                .flatMap(GainStarts::ifExists)
                .distinct()
                .filter(gain -> Decompositions.spectralRadius(gains.closedLoop(gain)) <= bound + ROUNDING)
                .toList();
    }

    private static Matrix member(GainClass gains, Matrix gain, Supplier<Matrix> correction, double bound) {
        return gains.scenario.seesState()
                ? gain
                : ControllerOrder.fitted(
                        gains, OutputFeedback.observing(gains.scenario, gain, correction.get()), bound);
    }

    private static Stream<Matrix> ifExists(Supplier<Matrix> source) {
        try {
            return Stream.of(source.get());
        } catch (InputException noSuchGain) {
            return Stream.empty();
        }
    }
}
