package org.regretlab.internal.simulation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Trait;

/** Something that a comparator, a bound or a short cut asks of a scenario. */
@FunctionalInterface
public interface Need {
    Need LINEAR = of(Trait.LINEAR, "a linear signal");
    Need UNLIMITED = of(Trait.UNLIMITED, "an actuator that changes no control");
    Need OBLIVIOUS = of(Trait.OBLIVIOUS, "a disturbance that does not react to the run");
    Need DIFFERENTIABLE = of(
            Trait.DIFFERENTIABLE,
            "gradients through the plant, and this signal's is not a DifferentiablePlant or DifferentiableDynamics");

    /** That the plant is the system's own A and B at every step. */
    Need LINEAR_SYSTEM = of(
            "the linear signal",
            scenario -> scenario.traits().containsAll(Set.of(Trait.LINEAR, Trait.TIME_INVARIANT))
                    && scenario.parts().signal().systemAt(0).equals(scenario.system()));

    Need EXACT_MODEL = of("the exact model", scenario -> scenario.modelSystem().equals(scenario.system()));
    Need QUADRATIC_COST = of("a quadratic or varying cost", Scenario::quadraticCost);

    /** Why the comparator or bound of this name cannot do with the scenario, if it cannot. */
    Optional<String> unmet(String name, Scenario scenario);

    /** The reason of the first of these that is not met. */
    static Optional<String> firstUnmet(List<Need> needs, String name, Scenario scenario) {
        return needs.stream()
                .flatMap(need -> need.unmet(name, scenario).stream())
                .findFirst();
    }

    static boolean areMet(Scenario scenario, Need... needs) {
        return firstUnmet(List.of(needs), "", scenario).isEmpty();
    }

    /** The need that a gain exists. Where it does not, its solver's fault is the reason. */
    static Need gain(Function<Scenario, Matrix> solver) {
        return (name, scenario) -> {
            try {
                Matrix unused = solver.apply(scenario);
                return Optional.empty();
            } catch (InputException noGain) {
                return Optional.of(noGain.getMessage());
            }
        };
    }

    private static Need of(Trait trait, String what) {
        return of(what, scenario -> scenario.traits().contains(trait));
    }

    private static Need of(String what, Predicate<Scenario> met) {
        return (name, scenario) -> met.test(scenario) ? Optional.empty() : Optional.of(name + " needs " + what);
    }
}
