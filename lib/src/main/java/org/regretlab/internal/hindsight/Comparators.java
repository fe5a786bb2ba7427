package org.regretlab.internal.hindsight;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Trait;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.CpuClock;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.simulation.Scenario;

/** The comparators, and the way to solve them that never throws. */
public final class Comparators {
    private static final ComparatorType FLOOR = new Offline();
    private static final List<ComparatorType> ALL =
            List.of(new BestLinear(), new LqrComparator(), FLOOR, new BestInClass(), new BestDac());

    private Comparators() {}

    public static List<ComparatorType> all() {
        return ALL;
    }

    /** The one that no policy beats, where it applies. */
    public static ComparatorType floor() {
        return FLOOR;
    }

    /** Those that a sweep has unless it names its own. */
    public static List<ComparatorType> byDefault() {
        return perScenario().stream().filter(type -> !type.added()).toList();
    }

    /** Those that do not depend on the run's controller. */
    public static List<ComparatorType> perScenario() {
        return ALL.stream().filter(type -> !type.perRun()).toList();
    }

    /**
     * Solves a comparator, or says why it does not apply. It is solved on the truth, whatever the scenario's model.
     *
     * @param controller the run's if the comparator is {@link ComparatorType#perRun} or the disturbance reacts, and else null
     */
    public static ComparatorResult solve(
            Scenario scenario, Choice<ComparatorType> choice, @Nullable Choice<ControllerType> controller) {
        double start = CpuClock.seconds();
        ComparatorResult found = Faults.contain(
                () -> choice.type()
                        .whyNot(choice.settings(), scenario)
                        .map(ComparatorResult::absent)
                        .orElseGet(() -> scenario.traits().contains(Trait.OBLIVIOUS)
                                ? choice.type().solve(choice.settings(), scenario.withExactModel(), controller)
                                : Recording.of(scenario, Objects.requireNonNull(controller))
                                        .solve(choice, controller)),
                ComparatorResult::failure);
        return found.timed(CpuClock.seconds() - start);
    }

    /** What one solution is expected to take. */
    public static Estimate estimate(Scenario scenario, Choice<ComparatorType> choice) {
        return choice.type().whyNot(choice.settings(), scenario).isPresent()
                ? new Estimate(0, 0)
                : choice.type().estimate(choice.settings(), scenario);
    }
}
