package org.regretlab.internal.control.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.control.stabilizer.StabilizersTest;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.GameRiccati;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Status;

class BaselinesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void olocTendsToLqrAsItsMemoryGrows(int seed) {
        for (Lab lab : List.of(
                Lab.random(5, 2, 600, seed),
                StabilizersTest.unstable(4, 2, seed).horizon(600).stabilizer("margin", "gamma", 0.3))) {
            double lqr = lab.total("lqr");
            List<Double> gaps = Stream.of(1, 3, 9, 256)
                    .map(m -> Math.abs(lab.total("oloc", "m", m) - lqr) / lqr)
                    .toList();

            assertThat(gaps).isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(gaps.get(0)).isGreaterThan(1e-3);
            assertThat(gaps.get(3)).isLessThan(1e-9);
        }
    }

    /** With x₀ = 1 and no noise, ŵ is one impulse, so u_t = K (A + B K)^t for m steps and then 0. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.2, 0.7})
    void olocForgetsAfterItsMemoryWhetherOrNotItsGainIsStable(double k) {
        Lab lab = Lab.random(1, 1, 8, 0)
                .system("matrices", "A", 0.5, "B", 1, "x0", Matrix.column(1))
                .disturbance("zero");
        double[] expected = new double[8];
        double x = 1;
        for (int t = 0; t < 8; t++) {
            double u = t < 3 ? k * Math.pow(0.5 + k, t) : 0;
            expected[t] = x * x + u * u;
            x = 0.5 * x + u;
        }

        assertThat(lab.costs(Lab.controller("oloc", "m", 3, "K", k))).containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void onlineLqApproachesLqrsAverageCost(int seed) {
        Lab lab = Lab.random(4, 2, 8000, seed);
        ToDoubleFunction<String> secondHalf = name ->
                Arrays.stream(lab.costs(Lab.controller(name))).skip(4000).sum();

        assertThat(secondHalf.applyAsDouble("zero")).isGreaterThan(1.2 * secondHalf.applyAsDouble("lqr"));
        assertThat(secondHalf.applyAsDouble("online-lq"))
                .isCloseTo(secondHalf.applyAsDouble("lqr"), withinPercentage(0.1));
    }

    @Test
    void onlineLqsProjectionConvergesUnderChangingCosts() {
        Outcome outcome = StabilizersTest.unstable(4, 2, 1)
                .horizon(500)
                .cost("varying", "period", 3)
                .run("online-lq");

        assertThat(outcome.status()).isEqualTo(Status.OK);
        assertThat(outcome.message()).isNull();
        assertThat(outcome.values().number("projection_residual")).isLessThan(1e-8);
    }

    @Test
    void onlineLqSaysWhenItsProjectionFailsAndWhyItNeedsAQuadraticCost() {
        Lab lab = Lab.random(3, 2, 20, 1)
                .system("random", "states", 3, "controls", 2)
                .disturbance("gaussian", "scale", 1e-6);
        Matrix spike = Matrix.generate(20, 2, (t, i) -> t == 5 ? Double.MAX_VALUE : t == 3 ? 1e30 : 1);

        assertThat(lab.cost("varying", "weights", spike).run("online-lq").message())
                .contains("did not converge in 1 of 20");
        assertThat(lab.cost("absolute").run("online-lq").message()).contains("quadratic or varying");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void hinfHasALowerWorstCaseGainThanLqrAndKeepsItsLevel(int seed) {
        Lab lab = seed % 2 == 0 ? Lab.random(4, 2, 10, seed) : StabilizersTest.unstable(4, 2, seed);
        Scenario scenario = lab.scenario();
        double level = lab.run("hinf").values().number("level");
        Matrix gain = new GameRiccati(scenario.system(), Matrix.identity(4), Matrix.identity(2), Matrix.identity(4))
                .solve(level)
                .orElseThrow()
                .gain();

        assertThat(lab.total("hinf")).isEqualTo(lab.total("linear", "K", gain));
        assertThat(worstGain(scenario.system(), gain))
                .isBetween(level / 1.05, level)
                .isLessThan(worstGain(scenario.system(), scenario.lqrGain()));
        assertThat(lab.run("hinf", "level", level / 1.06).message()).contains("smallest feasible level");
    }

    /** The largest singular value of [I; K](e^{iω} − A − BK)⁻¹ on a grid of ω. */
    private static double worstGain(LinearSystem system, Matrix gain) {
        int d = system.states();
        Matrix f = system.closedLoop(gain);
        Matrix output = Blocks.beside(Matrix.identity(d), gain.transpose()).transpose();
        double worst = 0;
        for (int k = 0; k <= 2000; k++) {
            double omega = Math.PI * k / 2000;
            Matrix real = Symmetric.shifted(f.times(-1), Math.cos(omega));
            Matrix resolvent = Decompositions.solve(
                    Matrix.generate(
                            2 * d,
                            2 * d,
                            (i, j) -> i / d == j / d
                                    ? real.get(i % d, j % d)
                                    : i % d == j % d ? Math.signum((double) i - j) * Math.sin(omega) : 0),
                    Matrix.identity(2 * d));
            Matrix top = output.times(resolvent.block(0, 0, d, 2 * d));
            Matrix bottom = output.times(resolvent.block(d, 0, d, 2 * d));
            worst = Math.max(worst, Decompositions.spectralNorm(Blocks.beside(top.transpose(), bottom.transpose())));
        }
        return worst;
    }
}
