package org.regretlab.internal.learner.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.features.Features;
import org.regretlab.internal.learner.features.LagFamily;
import org.regretlab.internal.model.Foresight;
import org.regretlab.internal.model.ObserverModel;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;

@Tag("kernels")
class DeferredWeightsTest {
    private static final int STEPS = 100_000;

    @ParameterizedTest
    @CsvSource({
        "adagrad-norm, 0.1, Infinity", "ogd, 1e-4, 0.05", "ogd-sqrt, 1e-3, Infinity",
        "adagrad-norm, 1, 0.2", "ogd, 1e-4, Infinity", "ogd-sqrt, 1e-2, 0.05"
    })
    void theyFollowExplicitStepsOverAHundredThousandSteps(String word, double eta, double radius) {
        Scenario scenario = Lab.random(5, 3, STEPS, 1).scenario();
        Features lags = LagFamily.GPC.features(Settings.of(Map.of("m", 5)));
        List<RunSetup> run = List.of(new RunSetup(
                lags,
                25,
                () -> lags.start(scenario),
                Lab.TYPES.optimizers().get(word),
                () -> Lab.TYPES.optimizers().get(word).start(Settings.of(Map.of("eta", eta)), scenario, 25),
                Settings.of(Map.of("eta", eta)),
                radius));
        RunGroup one = new RunGroup(1);
        IntFunction<Foresight> ahead =
                steps -> new Foresight(scenario.brief(one).world(), ObserverModel.of(scenario, true), steps);
        Foresight now = ahead.apply(1);
        double[][] w = IntStream.range(0, STEPS)
                .mapToObj(t -> matrixOf(now.innovation(t)).toArray())
                .toArray(double[][]::new);
        WeightState explicit = new ExplicitWeights(scenario, one, run);
        List<WeightState> deferred = List.of(
                WeightState.zero(List.of(scenario), one, run, null),
                WeightState.zero(List.of(scenario), one, run, ahead.apply(LoopResponse.block(5))));
        Cost cost = scenario.costs().at(0);
        Lanes innovation = one.vector(5);
        Lanes control = one.vector(3);
        double largest = 0;
        double gap = 0;
        for (int t = 0; t < STEPS; t++) {
            innovation.set(w[t]);
            Lanes expected = explicit.observe(innovation);
            largest = Math.max(largest, matrixOf(expected).norm());
            for (WeightState weights : deferred) {
                Lanes actual = weights.observe(innovation);
                gap = Math.max(gap, matrixOf(actual).minus(matrixOf(expected)).norm());
                if (t % 1001 == 0) {
                    Matrix whole = explicit.weights(0);
                    assertThat(weights.weights(0).minus(whole).norm()).isLessThanOrEqualTo(1e-9 * whole.norm());
                }
                weights.update(towards(actual, w[t]), cost, innovation, control);
            }
            explicit.update(towards(expected, w[t]), cost, innovation, control);
        }
        assertThat(largest).as("it learns").isGreaterThan(0.05);
        assertThat(gap).isLessThan(1e-9 * largest);
    }

    private static Matrix matrixOf(Lanes lanes) {
        return Matrix.generate(lanes.rows, lanes.columns, (q, i) -> lanes.data[lanes.at(q, i)]);
    }

    /** The gradient's factor for the loss that pulls each control's products to an entry of the disturbance. */
    private static Lanes towards(Lanes products, double[] w) {
        Lanes y = Lanes.matrix(products.rows, products.columns, 1);
        for (int q = 0; q < y.rows; q++) {
            for (int i = 0; i < y.columns; i++) {
                y.data[y.at(q, i)] = products.data[y.at(q, i)] - w[i];
            }
        }
        return y;
    }
}
