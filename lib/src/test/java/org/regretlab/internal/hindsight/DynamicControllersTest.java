package org.regretlab.internal.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Curve;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;

/** The comparators under a sensor. */
class DynamicControllersTest {
    private static final Lab LAB = Lab.random(3, 2, 150, 2).sensor("random", "outputs", 2, "noise", 0.3);

    /** The short cut serves the first two, and a budget of one byte cuts the horizon into segments. */
    @ParameterizedTest
    @CsvSource({
        "linear, quadratic, 3",
        "linear, varying, 5",
        "linear, huber, 1",
        "relu, quadratic, 3",
        "stu, varying, 0"
    })
    void theCostIsThatOfPlayAndTheGradientIsItsSlope(String signal, String cost, int order) {
        Lab lab = LAB.signal(signal);
        Matrix q = Matrix.ofRowMajor(2, 2, 2, 1, 1, 3);
        Scenario scenario = lab.cost(cost, "Q", cost.equals("huber") ? (Object) 2.0 : q, "R", 0.5)
                .scenario();
        GainClass gains = new GainClass(scenario, order);
        Matrix gain = Lab.gaussian(gains.rows(), gains.columns(), 1).times(0.01);
        Matrix direction = Lab.gaussian(gains.rows(), gains.columns(), 2);
        Matrix nudge = direction.times(1e-7);
        double slope = (played(gains, gain.plus(nudge)) - played(gains, gain.minus(nudge))) / 2e-7;

        for (long budget : new long[] {CheckpointBudget.BUDGET, 1}) {
            GainCost objective = new GainCost(gains, budget);
            double[] gradient = new double[gains.rows() * gains.columns()];
            objective.evaluate(gain.times(2), gradient);
            assertThat(objective.evaluate(gain, gradient)).isCloseTo(played(gains, gain), withinPercentage(1e-9));
            assertThat(Vectors.dot(gradient, direction.toArray())).isCloseTo(slope, withinPercentage(1e-4));
        }
    }

    private static double played(GainClass gains, Matrix gain) {
        return gains.policy(gain).play(StepObserver.NONE).curve().total();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6})
    void theSearchSetsOutFromLqg(int order) {
        GainClass gains = new GainClass(LAB.scenario(), order);

        assertThat(played(gains, GainStarts.of(gains, 1).get(1))).isCloseTo(LAB.total("lqg"), withinPercentage(1e-9));
    }

    /** Without noise, as many of LQG's states as there are outputs repeat what the others hold. */
    @Test
    void truncationDropsTheStatesThatDoNothing() {
        Lab lab = LAB.sensor("random", "outputs", 2);
        GainClass gains = new GainClass(lab.scenario(), 1);

        assertThat(played(gains, GainStarts.of(gains, 1).get(1))).isCloseTo(lab.total("lqg"), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4})
    void theBestControllerLiesBetweenOfflineAndEveryStart(int order) {
        GainClass gains = new GainClass(LAB.scenario(), order);
        ComparatorResult best = LAB.solve("best-linear", "order", order, "iterations", 60);

        assertThat(best.curve().total())
                .isGreaterThan(LAB.solve("offline").curve().total());
        assertThat(GainStarts.of(gains, 1))
                .isNotEmpty()
                .allMatch(start -> best.curve().total() < played(gains, start));
        assertThat(Decompositions.spectralRadius(gains.closedLoop(best.policy().gain())))
                .isLessThan(1)
                .isCloseTo(best.diagnostics().get(BestLinear.SPECTRAL_RADIUS), within(1e-9));
    }

    @Test
    void aMarginHoldsForTheControllersStatesToo() {
        ComparatorResult best = LAB.solve("best-linear", "margin", 0.5, "iterations", 60);

        assertThat(best.diagnostics().get(BestLinear.SPECTRAL_RADIUS)).isLessThanOrEqualTo(0.5);
    }

    @Test
    void noStaticGainOnThePositionHoldsADoubleIntegrator() {
        Lab lab = LAB.system("double-integrator").sensor("matrix", "C", Matrix.column(1, 0), "noise", 0.1);

        assertThat(lab.solve("best-linear", "order", 0).note()).contains("no stable gain", "try a larger order");
        assertThat(lab.solve("best-linear", "iterations", 30).curve().total()).isLessThan(lab.total("lqg"));
    }

    @Test
    void offlineIsTheSameInSegments() {
        Scenario scenario = LAB.cost("varying", "period", 7).scenario();
        Curve cut = Simulation.play(scenario, new Clairvoyant(scenario, 1)::players, StepObserver.NONE)
                .curve();

        assertThat(cut.total())
                .isCloseTo(new Lab(scenario.spec()).solve("offline").curve().total(), withinPercentage(1e-9));
    }
}
