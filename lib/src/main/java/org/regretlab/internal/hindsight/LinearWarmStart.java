package org.regretlab.internal.hindsight;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.regretlab.api.Matrix;
import org.regretlab.api.Trait;
import org.regretlab.internal.simulation.StepObserver;

/** Does most of the search for the best gain on the linear model, where that is cheaper to run than the plant and behaves like it. */
final class LinearWarmStart {
    /** The share by which a gain's cost may differ between the two. */
    private static final double ALIKE = 0.02;

    private LinearWarmStart() {}

    private record Trial(Matrix gain, double onPlant, double onModel) {
        Trial(Matrix gain, GainClass plant, GainClass model) {
            this(gain, cost(plant, gain), cost(model, gain));
        }

        boolean alike() {
            return Math.abs(onPlant / onModel - 1) <= ALIKE;
        }
    }

    /** The model's best gain, if it is a better start on the true plant than any of these. */
    static Optional<Matrix> start(GainClass gains, List<Matrix> starts, double bound, int budget) {
        if (gains.scenario.traits().contains(Trait.LINEAR)) {
            return Optional.empty();
        }
        GainClass model = new GainClass(gains.scenario.linearised(), gains.order);
        List<Trial> trials =
                starts.stream().map(gain -> new Trial(gain, gains, model)).toList();
        if (!trials.stream().allMatch(Trial::alike)) {
            return Optional.empty();
        }
        GainSearch search = new GainSearch(model, bound, budget);
        return starts.stream()
                .map(start -> new Trial(search.from(start).gain(), gains, model))
                .min(Comparator.comparingDouble(Trial::onModel))
                .filter(best -> best.alike() && trials.stream().allMatch(start -> best.onPlant < start.onPlant))
                .map(Trial::gain);
    }

    private static double cost(GainClass gains, Matrix gain) {
        return gains.policy(gain).play(StepObserver.NONE).curve().total();
    }
}
