package org.regretlab.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;
import org.regretlab.api.Settings;
import org.regretlab.internal.hindsight.ClassCost;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;

@Tag("kernels")
class LearnerTest {
    @ParameterizedTest
    @CsvSource({"osc, quadratic, none", "osc, varying, lqr", "gpc, huber, lqr", "gpc, quadratic, none"})
    void gradientsMatchFiniteDifferences(String learner, String cost, String stabilizer) {
        Scenario scenario =
                Lab.random(4, 2, 70, 3).cost(cost).stabilizer(stabilizer).scenario();
        Choice<ControllerType> choice = Lab.controller(learner, "m", 9);
        LearnerType type = (LearnerType) choice.type();
        PolicyClass policies = type.policies(type.resolve(choice.settings(), scenario));
        Matrix weights = Lab.gaussian(2, policies.features().size(scenario), 5).times(0.05);
        ToDoubleFunction<Matrix> play =
                fixed -> Simulation.play(scenario, briefing -> policies.fixed(briefing, fixed), StepObserver.NONE)
                        .curve()
                        .total();

        double[] gradient = new double[2 * weights.columns()];
        assertThat(new ClassCost(scenario, policies).evaluate(weights, gradient))
                .isCloseTo(play.applyAsDouble(weights), withinPercentage(1e-9));
        Matrix differences = Matrix.generate(2, weights.columns(), (row, column) -> {
            Matrix step = Matrix.generate(2, weights.columns(), (i, j) -> i == row && j == column ? 1e-6 : 0);
            return (play.applyAsDouble(weights.plus(step)) - play.applyAsDouble(weights.minus(step))) / 2e-6;
        });

        assertThat(Matrix.ofRowMajor(2, weights.columns(), gradient)
                        .minus(differences)
                        .norm())
                .isLessThan(1e-7 * differences.norm());
    }

    @Test
    void autoValuesFollowTheClosedLoop() {
        Lab lab = Lab.random(3, 2, 1000, 0);
        assertThat(lab.run("osc").values().asMap())
                .containsAllEntriesOf(Map.of("gamma", 0.1, "m", 30, "h", 8, "filters_used", 8, "parameters", 48L))
                .containsKeys("regret_bound", "state_bound");
        assertThat(lab.horizon(5).run("osc").values().asMap()).containsAllEntriesOf(Map.of("m", 5, "h", 5));
        assertThat(lab.run("gpc").values().asMap())
                .containsEntry("m", 30)
                .containsEntry("parameters", 180L)
                .doesNotContainKeys("gamma", "regret_bound");
        assertThat(lab.system("matrices", "A", 0.0, "B", 1.0)
                        .run("osc")
                        .values()
                        .number("gamma"))
                .isEqualTo(2.0 / 3);
    }

    @Test
    void theTheoremsValuesAreUsedAsTheyAreAndOnlyTheFilterCountIsCapped() {
        Lab lab = Lab.random(2, 2, 10_000, 0)
                .system("matrices", "A", Matrix.diagonal(0.9, 0.5), "B", Matrix.identity(2))
                .disturbance("zero")
                .cost("quadratic", "Q", 0.5, "R", 0.5);
        Settings values = lab.run(
                        "osc", "m", "theory", "h", "theory", "eta", "theory", "radius", "theory", "optimizer", "ogd")
                .values();
        assertThat(values.asMap())
                .containsEntry("m", 136)
                .containsEntry("h", 870)
                .containsEntry("theory_G", 1.0);
        assertThat(values.number("eta")).isCloseTo(4.33376e-7, within(1e-12));
        assertThat(values.number("radius")).isCloseTo(131.909, within(1e-3));
        assertThat(values.integer("filters_used")).isBetween(10, 136);
    }

    @Test
    void cellsAndScenariosThatCannotWorkAreNamed() {
        assertThat(Lab.controller("osc")
                        .type()
                        .skipReason(Lab.controller("osc", "h", 9, "m", 8).settings()))
                .contains("h > m");
        assertThat(Lab.controller("osc")
                        .type()
                        .skipReason(Lab.controller("osc", "h", 8, "m", 8).settings()))
                .isEmpty();
        assertThat(Lab.random(1, 1, 9, 0)
                        .system("matrices", "A", 1.0, "B", 1.0)
                        .stabilizer("none")
                        .run("gpc")
                        .message())
                .contains("stable closed loop", "stabilizer: auto");
        assertThat(Lab.random(10, 4, 9, 0).run("gpc", "m", 1_000_000).message())
                .contains("40000000 parameters", "smaller m");
    }

    @Test
    void withNothingToLearnFromItPlaysTheStabilizer() {
        Lab quiet = Lab.random(3, 2, 50, 0).system("random").disturbance("zero");
        assertThat(quiet.total("osc")).isZero();
        Lab powerless = quiet.system("random", "control_scale", 0.0).disturbance("gaussian");
        assertThat(powerless.run("gpc").trajectory().maxControlNorm()).isZero();
        assertThat(powerless.total("gpc"))
                .isEqualTo(powerless.total("gpc", "eta", 0.0))
                .isCloseTo(powerless.total("zero"), within(2 * Math.ulp(powerless.total("zero"))));
    }
}
