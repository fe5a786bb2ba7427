package org.regretlab.internal.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;

class BestLinearTest {
    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({
        "linear, quadratic",
        "linear, varying",
        "linear, absolute",
        "linear, capped-reward",
        "relu, quadratic",
        "relu, huber",
        "stu, quadratic"
    })
    void gradientsMatchFiniteDifferencesWithAndWithoutCheckpoints(String signal, String cost) {
        Scenario scenario = Lab.random(4, 2, 300, 2).signal(signal).cost(cost).scenario();
        Matrix gain = scenario.lqrGain().times(0.7);
        GainCost whole = new GainCost(new GainClass(scenario), CheckpointBudget.BUDGET);
        double[] unused = new double[8];
        double[] differences = Matrix.generate(2, 4, (row, column) -> {
                    Matrix step = Matrix.generate(2, 4, (i, j) -> i == row && j == column ? 1e-7 : 0);
                    return (whole.evaluate(gain.plus(step), unused) - whole.evaluate(gain.minus(step), unused)) / 2e-7;
                })
                .toArray();

        for (GainCost objective : List.of(whole, new GainCost(new GainClass(scenario), 1))) {
            double[] gradient = new double[8];
            assertThat(objective.evaluate(gain, gradient))
                    .isCloseTo(new Lab(scenario.spec()).total("linear", "K", gain), withinPercentage(1e-7));
            assertThat(gradient).containsExactly(differences, within(1e-6 * Vectors.norm(differences)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian, quadratic, 1",
        "gaussian, varying, 2",
        "sinusoid, quadratic, 3",
        "ar1, varying, 4",
        "worst-case, quadratic, 5",
        "impulse, quadratic, 6"
    })
    void liesBetweenOfflineAndLqr(String disturbance, String cost, long seed) {
        Lab lab = Lab.random(5, 2, 400, seed).disturbance(disturbance).cost(cost);
        assertThat(lab.solve("best-linear").curve().total())
                .isBetween(
                        lab.solve("offline").curve().total(),
                        lab.solve("lqr").curve().total());
        assertThat(lab.solve("lqr").curve().total()).isEqualTo(lab.total("lqr"));
    }

    @ParameterizedTest
    @CsvSource({
        "linear, absolute",
        "linear, huber",
        "linear, capped-reward",
        "linear, varying",
        "relu, quadratic",
        "stu, absolute"
    })
    void beatsEveryStableGainOnAFineGrid(String signal, String cost) {
        Lab lab = Lab.random(1, 1, 150, 3)
                .system("matrices", "A", 0.8, "B", 0.5, "x0", 1.0)
                .signal(signal)
                .cost(cost);
        double onGrid = IntStream.range(-199, 200)
                .mapToDouble(i -> lab.total("linear", "K", (i / 200.0 - 0.8) / 0.5))
                .min()
                .orElseThrow();
        ComparatorResult best = lab.solve("best-linear");
        assertThat(best.curve().total()).isLessThanOrEqualTo(onGrid + 1e-9 * Math.abs(onGrid));
        assertThat(best.diagnostics().get(BestLinear.SPECTRAL_RADIUS)).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.5, 100",
        "0.3, 0.1, 100",
        "1, 0.01, 1000",
        "2, 0.001, 5000",
        "-0.5, 0.0001, 2000",
        "0.95, 0.1, 100"
    })
    void thePapersScalarExampleSitsOnTheBoundary(double a, double gamma, int horizon) {
        ComparatorResult best = Lab.random(1, 1, horizon, 0)
                .system("matrices", "A", a, "B", 1.0, "x0", 1.0)
                .disturbance("zero")
                .cost("capped-reward")
                .solve("best-linear", "margin", gamma);

        assertThat(best.curve().total()).isCloseTo(-(1 - Math.pow(1 - gamma, horizon)) / gamma, withinPercentage(1e-6));
        assertThat(best.diagnostics().get(BestLinear.SPECTRAL_RADIUS)).isBetween(1 - gamma - 1e-8, 1 - gamma);
        assertThat(best.diagnostics()).containsEntry(BestLinear.REAL_NONNEGATIVE, 1.0);
        assertThat(best.diagnostics()).containsEntry(Diagnostic.CONVERGED, 1.0);
    }

    @Test
    void aMarginBindsAndImprovesOnTheGainBuiltForIt() {
        Lab lab = Lab.random(4, 2, 300, 1);
        ComparatorResult bound = lab.solve("best-linear", "margin", 0.3);
        assertThat(bound.diagnostics().get(BestLinear.SPECTRAL_RADIUS)).isBetween(0.699, 0.7 + 1e-9);
        assertThat(bound.curve().total())
                .isStrictlyBetween(
                        lab.solve("best-linear").curve().total(),
                        0.9 * lab.stabilizer("margin", "gamma", 0.3).total("zero"));
    }

    @Test
    void aMarginThatNoGainHasIsANoteAndNoNumber() {
        ComparatorResult none = Lab.random(1, 1, 20, 0)
                .system("matrices", "A", Matrix.diagonal(0.9, 0.5), "B", Matrix.column(0, 1))
                .solve("best-linear", "margin", 0.2);
        assertThat(none.curve()).isNull();
        assertThat(none.note()).contains("margin 0.2");
    }

    @Test
    void aSearchThatIsCutShortSaysSo() {
        ComparatorResult cut = Lab.random(6, 2, 300, 1).signal("relu").solve("best-linear", "iterations", 3);
        assertThat(cut.diagnostics()).containsEntry(Diagnostic.CONVERGED, 0.0);
        assertThat(cut.note()).contains("not converged", "understated");
    }

    /** A sinusoid leaves a long valley along the bound, which the first 1000 iterations do not get through. */
    @ParameterizedTest
    @ValueSource(longs = {2, 4})
    void autoGoesOnUntilAFarLongerSearchFindsNoMore(long seed) {
        Lab lab = Lab.random(6, 3, 500, seed)
                .system("random", "states", 6, "controls", 3, "margin", 0.01, "control_scale", 0.02)
                .disturbance("worst-case");
        ComparatorResult first = lab.solve("best-linear", "iterations", 1000);
        ComparatorResult auto = lab.solve("best-linear");
        double longest = lab.solve("best-linear", "iterations", 100_000).curve().total();

        assertThat(first.curve().total()).isGreaterThan(longest * (1 + 10 * Settling.SETTLED));
        assertThat(auto.curve().total()).isLessThanOrEqualTo(longest * (1 + Settling.SETTLED));
        assertThat(auto.diagnostics()).containsEntry(Diagnostic.CONVERGED, 1.0);
        assertThat(auto.note()).contains("edge of stability").doesNotContain("not converged");
    }

    /** The sinusoid stirs 2 of 60 directions. Undamped steps run into the bound in the others, and then hardly move. */
    @Test
    void aLargeGainThatMeetsTheBoundSettlesInFewIterations() {
        Scenario stu = Lab.random(60, 24, 1500, 0)
                .signal("stu", "filters", 2)
                .disturbance("sinusoid")
                .scenario();
        GainSearch search = new GainSearch(new GainClass(stu), 1, 30);
        GainSearch.Found plain = search.from(stu.stabilizer());
        GainSearch.Found settled = new Settling(search)
                .all(List.of(stu.stabilizer()), List.of(plain))
                .get(0);

        assertThat(settled.cost()).isLessThan(0.99 * plain.cost());
        assertThat(settled.caution()).isNull();
        assertThat(settled.iterations()).isLessThanOrEqualTo(8 * 30);
    }

    @Test
    void aSearchCutShortOnKinksSettlesWhereALongOneEnds() {
        Scenario relu = Lab.random(12, 4, 400, 1).signal("relu").scenario();
        GainSearch search = new GainSearch(new GainClass(relu), 1, 4);
        GainSearch.Found cut = search.from(relu.lqrGain());
        GainSearch.Found settled = Settling.settle(search, cut);
        double lowest = new GainSearch(new GainClass(relu), 1, 5000)
                .from(relu.lqrGain())
                .cost();

        assertThat(cut.caution()).isNotNull();
        assertThat(cut.cost()).isGreaterThan(lowest * (1 + 10 * Settling.SETTLED));
        assertThat(settled.caution()).isNull();
        assertThat(settled.cost()).isBetween(lowest, lowest * (1 + Settling.SETTLED));
    }

    @Test
    void aSearchThatStillGainsAtItsLongestSaysSo() {
        Scenario relu = Lab.random(40, 16, 200, 1).signal("relu").scenario();
        GainSearch search = new GainSearch(new GainClass(relu), 1, 1);
        GainSearch.Found last = Settling.settle(search, search.from(relu.lqrGain()));

        assertThat(last.iterations()).isGreaterThanOrEqualTo(Settling.LONGEST);
        assertThat(last.caution()).contains("not converged: its last", "understated");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "sinusoid"})
    void aRehearsalOnTheLinearModelEndsWhereTheFullSearchDoes(String disturbance) {
        Lab lab = Lab.random(3, 2, 400, 1).disturbance(disturbance);
        Scenario stu = lab.signal("stu", "filters", 12).scenario();
        List<Matrix> starts = List.of(stu.stabilizer(), stu.lqrGain());
        Matrix full =
                new GainSearch(new GainClass(stu), 1, 1000).from(stu.lqrGain()).gain();

        assertThat(LinearWarmStart.start(new GainClass(stu), starts, 1, 1000)).isPresent();
        assertThat(LinearWarmStart.start(new GainClass(lab.signal("relu").scenario()), starts, 1, 1000))
                .isEmpty();
        assertThat(lab.signal("stu", "filters", 12).solve("best-linear").curve().total())
                .isCloseTo(lab.signal("stu", "filters", 12).total("linear", "K", full), withinPercentage(1e-5));
    }
}
