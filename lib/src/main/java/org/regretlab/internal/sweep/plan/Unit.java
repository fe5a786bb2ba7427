package org.regretlab.internal.sweep.plan;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.simulation.PassPlanner;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.TimeModel;

/**
 * One piece of work on a scenario: a run, a comparator's solution, or with neither part the scenario's own facts. A
 * comparator that is solved for each run has both. None needs another's result, so they can be computed anywhere, in any order.
 *
 * @param configId with the comparator's id and the scenario, what the result is kept under. The id of an absent part is empty
 */
public record Unit(
        String configId,
        @Nullable Choice<ControllerType> controller,
        String comparatorId,
        @Nullable Choice<ComparatorType> comparator) {

    public boolean isRun() {
        return controller != null && comparator == null;
    }

    /** The controller's name, if this is a run that gains much from being played with others of that name. */
    public Optional<String> lockstepName() {
        return controller != null && comparator == null && PassPlanner.favours(controller)
                ? Optional.of(controller.type().name())
                : Optional.empty();
    }

    /** The expected time, alone. What throws here fails at once when it is computed too, so it costs nothing. */
    public double seconds(Scenario scenario) {
        double seconds = Faults.contain(
                () -> comparator != null
                        ? Comparators.estimate(scenario, comparator).seconds()
                        : controller != null
                                ? new TimeModel(scenario).run(controller).seconds()
                                : TimeModel.setUpSeconds(scenario.system().states()),
                fault -> 0.0);
        return Double.isFinite(seconds) ? Math.max(0, seconds) : 0;
    }
}
