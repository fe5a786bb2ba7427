package org.regretlab.internal.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Curve;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.StepObserver;
import org.regretlab.internal.simulation.Trajectory;
import org.regretlab.internal.sweep.grid.Role;

/** The new worlds and regrets, against what they must come to by other means. */
class OtherRoutesTest {
    private static final Lab LAB = Lab.random(3, 2, 200, 1).stabilizer("lqr");

    @ParameterizedTest
    @CsvSource({"osc, state", "lqr, state", "hinf, state", "dsc, random", "lqg, random"})
    void aLimitThatIsNeverMetChangesNothing(String controller, String sensor) {
        Lab free = LAB.sensor(sensor);
        Trajectory loose =
                free.with(Role.ACTUATOR, "box", "limit", 1e3).run(controller).trajectory();
        Trajectory tight =
                free.with(Role.ACTUATOR, "box", "high", 0.1).run(controller).trajectory();

        assertThat(loose.curve().cumulative())
                .isEqualTo(free.run(controller).trajectory().curve().cumulative());
        assertThat(loose.saturated()).isZero();
        assertThat(tight.saturated()).isStrictlyBetween(0.2, 1.0);
    }

    /** With an exact model and no noise in the outputs, the estimate is the state only if the filter knows the applied control. */
    @Test
    void aFilterIsToldTheAppliedControl() {
        Lab pushed = LAB.system("random", "states", 3, "controls", 2)
                .disturbance("zero")
                .with(Role.ACTUATOR, "box", "low", Matrix.column(0.5, -100));
        Lab sensed = pushed.sensor("matrix", "C", 1.0, "noise", 3.0, "noise_path", Matrix.zeros(200, 3));

        assertThat(sensed.total("lqg")).isPositive().isCloseTo(pushed.total("lqr"), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pendulum", "cart-pole"})
    void underTinyNoiseAPlantFollowsItsLinearisation(String system) {
        Lab lab = LAB.system(system);
        ToDoubleFunction<Double> gap = scale -> {
            Lab shaken = lab.disturbance("gaussian", "scale", scale);
            return Math.abs(shaken.signal("native").total("osc", "eta", 0.01) / shaken.total("osc", "eta", 0.01) - 1);
        };

        assertThat(gap.applyAsDouble(1e-6)).isLessThan(1e-8);
        assertThat(gap.applyAsDouble(1e-2)).isGreaterThan(1e-5);
    }

    @Test
    void aReferenceIsADisturbanceOfTheError() {
        Matrix r = Lab.gaussian(201, 3, 4);
        Matrix a = LAB.scenario().system().a();
        Matrix reduced = LAB.disturbances()
                .plus(r.block(0, 0, 200, 3).times(a.transpose()))
                .minus(r.block(1, 0, 200, 3));
        Lab tracking = LAB.with(Role.REFERENCE, "file", "path", r);
        Lab shaken = LAB.system(
                        "matrices",
                        "A",
                        a,
                        "B",
                        LAB.scenario().system().b(),
                        "x0",
                        LAB.scenario()
                                .parts()
                                .initialState()
                                .minus(r.block(0, 0, 1, 3).transpose()))
                .disturbance("file", "path", reduced);

        assertThat(tracking.total("osc")).isCloseTo(shaken.total("osc"), withinPercentage(1e-9));
        for (String comparator : List.of("best-linear", "offline", "best-dac")) {
            assertThat(tracking.solve(comparator).curve().total())
                    .isCloseTo(shaken.solve(comparator).curve().total(), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"lqr, 40", "offline, 40", "best-dac, 40", "best-linear, 40", "best-dac, 4000"})
    void aPrefixsComparatorIsAShorterRuns(String name, int horizon) {
        Lab lab = Lab.random(2, 1, horizon, 2);
        Choice<ComparatorType> whole = Lab.choose(Lab.TYPES.comparators(), name, "m", 2);
        int[] steps = Curve.checkpoints(horizon);

        double[] totals = Comparators.solve(
                        lab.scenario(), new Choice<>(new Prefixes(whole.type()), whole.settings()), null)
                .curve()
                .cumulative();

        assertThat(Arrays.stream(totals).filter(Double::isFinite).count()).isEqualTo(horizon == 40 ? 40 : 10);
        for (int at : new int[] {9, 19, steps.length - 1}) {
            assertThat(totals[at])
                    .isEqualTo(Comparators.solve(lab.horizon(steps[at]).scenario(), whole, null)
                            .curve()
                            .total());
        }
    }

    static Stream<Lab> newPlants() {
        Lab small = Lab.random(3, 2, 60, 5);
        Lab quiet = small.disturbance("gaussian", "scale", 0.02).signal("native");
        return Stream.of(
                        small.with(Role.ACTUATOR, "box", "limit", 0.3),
                        small.with(Role.REFERENCE, "sinusoid"),
                        small.signal("switching", "A", 0.3, "B", Lab.gaussian(3, 2, 1), "period", 9),
                        small.signal("drifting", "error", 0.1, "period", 17.0),
                        quiet.system("pendulum", "x0", Matrix.column(1, 0), "damping", 0.2)
                                .with(Role.ACTUATOR, "box", "limit", 15.0),
                        quiet.system("cart-pole", "x0", Matrix.column(0, 0, 0.4, 0.5)))
                .flatMap(lab -> Stream.of(lab, lab.sensor("matrix", "C", 2.0, "noise", 0.01)));
    }

    /** A budget of one byte cuts the horizon into checkpointed segments. */
    @ParameterizedTest
    @MethodSource("newPlants")
    void bestLinearsGradientMatchesDifferences(Lab lab) {
        GainClass gains = new GainClass(lab.scenario());
        Matrix gain = GainStarts.of(gains, 1).get(GainStarts.of(gains, 1).size() - 1);
        ToDoubleFunction<Matrix> cost =
                other -> gains.policy(other).play(StepObserver.NONE).curve().total();
        Matrix differences = Matrix.generate(gain.rows(), gain.columns(), (row, column) -> {
            Matrix step = Matrix.generate(gain.rows(), gain.columns(), (i, j) -> i == row && j == column ? 1e-7 : 0);
            return (cost.applyAsDouble(gain.plus(step)) - cost.applyAsDouble(gain.minus(step))) / 2e-7;
        });

        for (long budget : new long[] {1, CheckpointBudget.BUDGET}) {
            double[] gradient = new double[gain.rows() * gain.columns()];
            assertThat(new GainCost(gains, budget).evaluate(gain, gradient))
                    .isCloseTo(cost.applyAsDouble(gain), withinPercentage(1e-9));
            assertThat(Matrix.ofRowMajor(gain.rows(), gain.columns(), gradient)
                            .minus(differences)
                            .norm())
                    .isLessThan(1e-5 * differences.norm());
        }
    }

    @Test
    void bestDacIsGpcsBestInClassWhateverTheModel() {
        double inClass = Comparators.solve(
                        LAB.scenario(),
                        Lab.choose(Lab.TYPES.comparators(), "best-in-class"),
                        Lab.controller("gpc", "m", 3, "radius", 0.01))
                .curve()
                .total();

        assertThat(LAB.model("perturbed")
                        .solve("best-dac", "m", 3, "radius", 0.01)
                        .curve()
                        .total())
                .isEqualTo(inClass);
    }

    /** x′ = 0.5 x + u − 1 with the cost x: the one weight sits on the radius, and each of its pushes is summed in closed form. */
    @Test
    void underALinearCostTheBestPolicyLiesOnTheRadius() {
        Lab lab = Lab.random(1, 1, 50, 0)
                .system("matrices", "A", 0.5, "B", 1.0)
                .disturbance("constant", "scale", -1.0)
                .cost("linear", "state", 1.0);
        double expected = IntStream.range(1, 50)
                .mapToDouble(t -> -2 * (1 - Math.pow(0.5, t)) - 10 * 2 * (1 - Math.pow(0.5, t - 1)))
                .sum();

        assertThat(lab.solve("best-dac", "m", 1, "radius", 10.0).curve().total())
                .isCloseTo(expected, withinPercentage(1e-10));
        assertThat(lab.solve("best-dac", "m", 1).note()).contains("needs a radius");
        assertThat(lab.solve("best-linear").note()).contains("edge of stability");
        assertThat(lab.solve("best-linear", "margin", 0.1).diagnostics()).doesNotContainKey(Diagnostic.ON_EDGE);
    }

    @Test
    void aGainShapesEveryDisturbanceAndPlusHasItsOwnStream() {
        Matrix first = Matrix.column(2, 0, 0);
        for (String type : Lab.TYPES.disturbances().keySet()) {
            Matrix w = LAB.disturbance(type, "gain", first, "path", Lab.gaussian(200, 1, 1))
                    .disturbances(Lab.controller("lqr"));
            assertThat(w.block(0, 1, 200, 2).norm()).as(type).isZero();
            assertThat(w.norm() > 0).as(type).isEqualTo(!type.equals("zero"));
        }

        Matrix own = LAB.disturbances();
        Matrix added = LAB.disturbance("gaussian", "plus", "gaussian", "plus.scale", 1.0)
                .disturbances()
                .minus(own);
        assertThat(added.norm() / own.norm()).isBetween(0.85, 1.15);
        assertThat(Math.abs(Vectors.dot(added.toArray(), own.toArray()))).isLessThan(0.15 * own.norm() * added.norm());
    }
}
