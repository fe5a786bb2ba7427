package org.regretlab.internal.hindsight;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.regretlab.api.Matrix;
import org.regretlab.internal.control.FixedGain;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;

/** Does most of the search for the best gain on the linear model, where that is cheaper to run than the plant and behaves like it. */
final class Rehearsal {
    /** The share by which a gain's cost may differ between the two. */
    private static final double ALIKE = 0.02;

    private Rehearsal() {}

    /** The model's best gain, if it is a better start on the true plant than any of these. */
    static Optional<Matrix> start(Scenario scenario, List<Matrix> starts, double bound, int budget) {
        if (scenario.linear()) {
            return Optional.empty();
        }
        Scenario model = scenario.linearised();
        if (!starts.stream().allMatch(gain -> costsAlike(scenario, model, gain))) {
            return Optional.empty();
        }
        GainSearch search = new GainSearch(model, bound, budget);
        return starts.stream()
                .map(start -> search.from(start).gain())
                .min(Comparator.comparingDouble(gain -> cost(model, gain)))
                .filter(gain -> costsAlike(scenario, model, gain))
                .filter(gain -> starts.stream().allMatch(start -> cost(scenario, gain) < cost(scenario, start)));
    }

    private static boolean costsAlike(Scenario scenario, Scenario model, Matrix gain) {
        return Math.abs(cost(scenario, gain) / cost(model, gain) - 1) <= ALIKE;
    }

    private static double cost(Scenario scenario, Matrix gain) {
        return Simulation.play(scenario, new FixedGain(gain), StepObserver.NONE)
                .curve()
                .total();
    }
}
