package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Dynamics;
import org.regretlab.api.DynamicsType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.hindsight.ComparatorResult;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.sweep.grid.Role;

/** What a plugin's part may and may not do to a result. */
class PluginPartsTest {
    private static final Lab LAB = Lab.random(3, 2, 80, 1);

    @ParameterizedTest
    @ValueSource(
            strings = {"disturbance", "phase", "cost", "sensor noise", "x0", "system", "model A", "world reference"})
    void aControllerCannotDrawTheWorldsNumbers(String purpose) {
        Scenario scenario = LAB.scenario();

        assertThat(scenario.model().randomness(purpose).gaussian())
                .isNotEqualTo(scenario.randomness(purpose).gaussian());
        assertThat(scenario.model().randomness("exploration").gaussian())
                .isEqualTo(Randomness.of(1, "exploration").gaussian());
    }

    @Test
    void aFactDoesNotReplaceAParameter() {
        Settings written = Settings.of(Map.of("eta", 0.5, "m", 3, "level", "auto"));
        Trajectory played = LAB.run("lqr").trajectory();

        Outcome outcome =
                Outcome.of(written, Map.of("eta", 0.01, "m", 3, "level", 7.0, "rounds", 2), Optional.empty(), played);

        assertThat(outcome.values().asMap())
                .isEqualTo(Map.of("eta", 0.5, "fact.eta", 0.01, "m", 3, "level", 7.0, "rounds", 2));
    }

    @Test
    void dynamicsThatDeclareTheirTraitsAreServedLikeTheLinearSignal() {
        Lab own = LAB.with(Role.SIGNAL, new Bent(0, Set.of(Trait.LINEAR, Trait.TIME_INVARIANT)));

        assertThat(own.scenario().foreseeable()).isTrue();
        assertThat(own.total("osc")).isCloseTo(LAB.total("osc"), withinPercentage(1e-9));
        assertThat(own.solve("offline").curve().total())
                .isCloseTo(LAB.solve("offline").curve().total(), withinPercentage(1e-9));
    }

    @Test
    void whatIsNotDeclaredIsAbsent() {
        Lab own = LAB.with(Role.SIGNAL, new Bent(0, Set.of()));

        assertThat(own.scenario().foreseeable()).isFalse();
        assertThat(own.total("osc")).isCloseTo(LAB.total("osc"), withinPercentage(1e-9));
        assertThat(own.solve("offline").note()).isEqualTo("offline needs a linear signal");
        assertThat(own.solve("best-linear").note()).contains("DifferentiableDynamics");
    }

    /** The bend lies beyond the unit vectors from which A and B are read. */
    @ParameterizedTest
    @ValueSource(strings = {"offline", "best-in-class"})
    void aComparatorThatWasSolvedForAnotherWorldFails(String comparator) {
        Lab liar = LAB.with(Role.SIGNAL, new Bent(0.2, Set.of(Trait.LINEAR, Trait.TIME_INVARIANT)));

        ComparatorResult found = Comparators.solve(
                liar.scenario(), Lab.choose(Lab.TYPES.comparators(), comparator), Lab.controller("gpc", "m", 2));

        assertThat(found.failed()).isTrue();
        assertThat(found.curve()).isNull();
        assertThat(found.note()).contains("where its solver predicted", "a trait that it lacks");
    }

    /** The linear plant, less a share of whatever a state has beyond 1. */
    private record Bent(double share, Set<Trait> claims) implements DynamicsType {
        @Override
        public String name() {
            return "bent";
        }

        @Override
        public Set<Trait> traits(Settings settings) {
            return claims;
        }

        @Override
        public Dynamics start(Settings settings, Problem problem) {
            LinearSystem system = problem.system();
            return (t, x, u, w, next) -> {
                Matrix linear =
                        system.a().times(Matrix.column(x)).plus(system.b().times(Matrix.column(u)));
                Arrays.setAll(next, i -> linear.get(i, 0) + w[i] - share * Math.max(0, x[i] - 1));
            };
        }
    }
}
