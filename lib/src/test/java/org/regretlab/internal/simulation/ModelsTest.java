package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.diagnosis.ScenarioFacts;
import org.regretlab.internal.hindsight.ComparatorResult;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.model.Models;

class ModelsTest {
    private static final Lab LAB = Lab.random(4, 2, 300, 3).stabilizer("lqr");

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "worst-case", "random-walk"})
    void theDisturbancesAndComparatorsAreTheSameUnderEveryModel(String disturbance) {
        for (Lab exact : List.of(
                LAB.disturbance(disturbance), LAB.disturbance(disturbance).sensor("random", "noise", 0.2))) {
            LinearSystem truth = exact.scenario().system();
            for (Lab wrong : List.of(
                    exact.model("perturbed", "error", 0.05),
                    exact.model("identified", "steps", 30),
                    exact.model("matrices", "A", truth.a().times(0.9), "B", truth.b()))) {
                assertThat(wrong.disturbances()).isEqualTo(exact.disturbances());
                assertThat(wrong.total("lqg")).isNotEqualTo(exact.total("lqg"));
                assertThat(curves(wrong)).isDeepEqualTo(curves(exact));
            }
        }
    }

    private static double[][] curves(Lab lab) {
        return Stream.of(lab.solve("lqr"), lab.solve("offline"), lab.solve("best-linear", "iterations", 5))
                .map(result -> result.curve().cumulative())
                .toArray(double[][]::new);
    }

    @Test
    void aPerturbedModelHasItsErrorInADirectionThatTheSeedAloneDecides() {
        LinearSystem truth = LAB.scenario().system();
        LinearSystem near = LAB.model("perturbed").scenario().modelSystem();
        LinearSystem far =
                LAB.horizon(7).model("perturbed", "error", 0.3).scenario().modelSystem();

        assertThat(Models.relativeError(near.a(), truth.a())).isCloseTo(0.01, within(1e-14));
        assertThat(Models.relativeError(far.b(), truth.b())).isCloseTo(0.3, within(1e-14));
        assertThat(far.a()
                        .minus(truth.a())
                        .minus(near.a().minus(truth.a()).times(30))
                        .norm())
                .isLessThan(1e-12);
        assertThat(LAB.model("perturbed", "error", 0.0).total("osc")).isEqualTo(LAB.total("osc"));
    }

    /** The experiment is run again here, and each prefix of it is solved by the normal equations. */
    @Test
    void anIdentifiedModelIsLeastSquaresOnOneExperimentWhateverItsLength() {
        Scenario truth = LAB.scenario();
        Randomness random = truth.randomness("experiment");
        Matrix x = Matrix.zeros(4, 1);
        Matrix squares = Matrix.zeros(6, 6);
        Matrix products = Matrix.zeros(6, 4);
        for (int steps = 1; steps <= 200; steps++) {
            Matrix u = truth.stabilizer().times(x).plus(Matrix.generate(2, 1, (i, j) -> 2 * random.gaussian()));
            Matrix regressor = Blocks.above(x, u);
            x = truth.system()
                    .a()
                    .times(x)
                    .plus(truth.system().b().times(u))
                    .plus(Matrix.generate(4, 1, (i, j) -> 0.5 * random.gaussian()));
            squares = squares.plus(regressor.times(regressor.transpose()));
            products = products.plus(regressor.times(x.transpose()));
            if (steps == 20 || steps == 200) {
                LinearSystem model = LAB.model("identified", "steps", steps, "excitation", 2.0, "noise", 0.5)
                        .scenario()
                        .modelSystem();
                assertThat(Blocks.beside(model.a(), model.b())
                                .transpose()
                                .minus(Decompositions.solve(squares, products))
                                .norm())
                        .isLessThan(1e-10);
            }
        }
    }

    @Test
    void withoutNoiseTheFewestStepsIdentifyALinearPlantButNoneANonlinearOne() {
        Scenario linear = LAB.model("identified", "noise", 0.0, "steps", 6).scenario();
        Scenario relu = LAB.signal("relu").model("identified", "noise", 0.0).scenario();

        assertThat(Models.relativeError(
                        linear.modelSystem().a(), linear.system().a()))
                .isLessThan(1e-8);
        assertThat(Models.relativeError(relu.modelSystem().a(), relu.system().a()))
                .isGreaterThan(0.05);
    }

    /** The model has B's sign wrong, so every gain that holds it drives the true plant away. */
    @Test
    void aGainThatFailsOnTheTruthIsAResult() {
        Lab wrong = LAB.system("matrices", "A", 1.1, "B", 1.0).model("matrices", "A", 1.1, "B", -1.0);
        for (Lab lab :
                List.of(wrong, wrong.stabilizer("gain", "K", 0.5), wrong.sensor("matrix", "C", 1.0, "noise", 0.5))) {
            assertThat(lab.run("zero").status()).isEqualTo(Status.DIVERGED);
            assertThat(ScenarioFacts.trueLoopRadius(lab.scenario())).isGreaterThan(1.1);
            assertThat(lab.solve("lqr").curve().total()).isLessThan(1e4);
        }
        assertThat(ScenarioFacts.trueLoopRadius(
                        wrong.stabilizer("gain", "K", 0.5).scenario()))
                .isCloseTo(1.6, within(1e-12));
    }

    @Test
    void aModelWithNoStabiliserFailsItsRunsAndNotItsComparators() {
        Lab lab = LAB.system("matrices", "A", 1.1, "B", 1.0).model("matrices", "A", 1.1, "B", 0.0);

        assertThat(lab.run("zero").message()).startsWith("on the model's A and B, Cannot find the LQR gain");
        assertThat(lab.solve("offline").curve().total())
                .isLessThan(lab.solve("lqr").curve().total());
    }

    @Test
    void whatRestsOnTheTheoremNeedsTheExactModel() {
        Lab wrong = LAB.model("perturbed");
        ComparatorResult inClass = Comparators.solve(
                wrong.scenario(), Lab.choose(Catalog.load().comparators(), "best-in-class"), Lab.controller("osc"));

        assertThat(inClass.note()).isEqualTo("best-in-class needs the exact model");
        assertThat(LAB.run("osc").values().has("regret_bound")).isTrue();
        assertThat(wrong.run("osc").values().has("regret_bound")).isFalse();
    }

    @Test
    void autoValuesComeFromTheModel() {
        Lab lab = LAB.system("matrices", "A", 0.9, "B", 1.0).stabilizer("auto").model("matrices", "A", 0.8, "B", 1.0);

        assertThat(lab.run("osc").values().number("gamma")).isEqualTo(0.2);
    }
}
