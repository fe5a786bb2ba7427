package org.regretlab.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.learner.update.Optimizer;
import org.regretlab.internal.learner.update.OptimizerType;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;

class BanditTest {
    private static final Lab LAB = lab(1);

    private static Lab lab(int seed) {
        return Lab.random(2, 1, 40_000, seed)
                .system("matrices", "A", Matrix.diagonal(0.9, 0.7), "B", Matrix.column(0.2, 0.1));
    }

    /** Keeps the gradients that it is given, and leaves M as it is. */
    private record Listener(List<Matrix> heard) implements OptimizerType {
        @Override
        public String name() {
            return "listener";
        }

        @Override
        public Optimizer start(Settings settings, Problem problem, int features) {
            return (weights, gradient) -> heard.add(gradient.entries().toMatrix());
        }
    }

    private static List<Matrix> gradients(Lab lab, StepObserver watcher, String name, Object... values) {
        Listener listener = new Listener(new ArrayList<>());
        Choice<ControllerType> choice =
                Lab.choose(Lab.TYPES.with(List.of(listener)).controllers(), name, values);
        Simulation.run(lab.scenario(), choice.with("optimizer", "listener"), watcher);
        return listener.heard;
    }

    private static Matrix meanGradient(int steps, String name, Object... values) {
        return gradients(LAB.horizon(steps), StepObserver.NONE, name, values).stream()
                .reduce(Matrix::plus)
                .orElseThrow()
                .times(1.0 / steps);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 100})
    void withMFixedTheMeanEstimateIsTheTrueGradient(int hold) {
        Matrix exact = meanGradient(40_000, "gpc", "m", 2);
        Matrix estimated = meanGradient(1_000_000, "bpc", "m", 2, "hold", hold, "delta", 1.0);

        assertThat(estimated.minus(exact).norm()).isLessThan(0.2 * exact.norm());
    }

    /** With one weight a draw is ±1, and the control shows which. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 5", "3, 7", "4, 4", "4, 5", "10, 3"})
    void eachEstimateIsTheDefinitions(int hold, int delay) {
        Lab lab = LAB.system("matrices", "A", 0.5, "B", 1.0, "x0", 1.0).horizon(60);
        double[] costs = new double[60];
        double[] draws = new double[60];
        double[] last = {1};
        StepObserver watcher = (t, cost, x, u, w, y) -> {
            costs[t] = cost;
            draws[t / hold] = u[0] / last[0] / 0.3;
            last[0] = w[0];
        };
        List<Matrix> heard = gradients(lab, watcher, "bpc", "m", 1, "hold", hold, "delay", delay);

        Map<Integer, Double> sums = new TreeMap<>();
        for (int t = hold + delay - 1; t < 60; t++) {
            int oldest = (t - delay + 1) / hold;
            double baseline = Arrays.stream(costs, 0, oldest * hold).average().orElseThrow();
            double inForce = Arrays.stream(draws, oldest, t / hold + 1).sum();
            sums.merge(t / hold, (costs[t] - baseline) * inForce / 0.3, Double::sum);
        }
        assertThat(heard.stream().mapToDouble(g -> g.get(0, 0)).toArray())
                .containsExactly(sums.values().stream().mapToDouble(g -> g).toArray(), within(1e-9));
    }

    /** The values are those that {@code tune} chooses, on seeds of its own. */
    @Test
    void spectralFeaturesCloseOverHalfOfTheGapToLqr() {
        double none = lateCost(Lab.controller("zero"));
        double lqr = lateCost(Lab.controller("lqr"));
        double bandit = lateCost(Lab.controller("bandit-osc", "h", 3, "m", 20, "eta", 0.421, "delta", 0.421));

        assertThat((none - bandit) / (none - lqr)).isBetween(0.5, 1.0);
    }

    private static double lateCost(Choice<ControllerType> controller) {
        return IntStream.range(0, 6)
                .mapToObj(BanditTest::lab)
                .flatMapToDouble(lab -> Arrays.stream(lab.costs(controller), 20_000, 40_000))
                .average()
                .orElseThrow();
    }

    @Test
    void autoFollowsTheMarginAndNoBoundIsClaimed() {
        Outcome outcome = LAB.horizon(601).run("bandit-osc");

        assertThat(outcome.values().asMap())
                .containsEntry("delay", 30)
                .containsEntry("hold", 300)
                .doesNotContainKey("regret_bound");
        assertThat(outcome.message()).isNull();
        assertThat(LAB.horizon(600).run("bpc").message()).contains("learnt nothing", "600 steps", "lower hold");
    }

    @Test
    void refusalsNameTheRemedy() {
        assertThat(LAB.run("bpc", "optimizer", "newton").message()).contains("use the optimizer adagrad-norm");
        assertThat(LAB.run("bandit-osc", "eta", "theory").message()).contains("give a number, or tune");
        assertThat(LAB.run("bpc", "hold", 1, "delay", 1_000_000_000).message()).contains("a shorter delay");
        assertThat(LAB.sensor("random").run("bpc").message()).contains("bpc needs the whole state");
    }
}
