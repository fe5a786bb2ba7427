package org.regretlab.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;

class GrowthTest {
    private static final int[] HORIZONS = {100, 400, 1600, 6400};

    /** A config whose comparator costs nothing. */
    private static final class Planted implements Growth.Candidate {
        private final double[] values;

        Planted(double... values) {
            this.values = values;
        }

        @Override
        public double[] costs() {
            return values;
        }

        @Override
        public double[] regrets() {
            return values;
        }
    }

    @Test
    void fitsTheMeanRegretAndNotTheMeanOfLogarithms() {
        Growth growth = fit(t -> new Planted(3 * Math.sqrt(t) - 50, 3 * Math.sqrt(t), 3 * Math.sqrt(t) + 50));

        assertThat(growth.exponent().estimate()).isCloseTo(0.5, within(1e-12));
        assertThat(growth.rSquared()).isCloseTo(1, within(1e-12));
    }

    /** Each seed has a level and a slope of its own, so its horizons are dependent, as real ones are. */
    @ParameterizedTest
    @CsvSource({"5, 0.5", "20, 0.5", "20, 0.9"})
    void recoversAPlantedExponentWithAnIntervalThatCoversIt(int seeds, double exponent) {
        Randomness random = Randomness.of(seeds, "growth " + exponent);
        int trials = 1_000;
        int covered = 0;
        double sum = 0;
        for (int trial = 0; trial < trials; trial++) {
            Matrix own = Matrix.generate(seeds, 2, (seed, k) -> random.gaussian());
            Interval found = fit(t -> new Planted(IntStream.range(0, seeds)
                            .mapToDouble(seed -> Math.pow(t, exponent)
                                    * (1
                                            + 0.15 * own.get(seed, 0)
                                            + 0.05 * own.get(seed, 1) * Math.log(t / 800.0)
                                            + 0.05 * random.gaussian()))
                            .toArray()))
                    .exponent();
            covered += found.low() < exponent && found.high() > exponent ? 1 : 0;
            sum += found.estimate();
        }

        assertThat(sum / trials).isCloseTo(exponent, within(0.003));
        assertThat(covered / (double) trials).isBetween(0.93, 0.97);
    }

    @Test
    void aTunedLabelTakesItsBestConfigAtEachHorizon() {
        // At each horizon one config meets 2√T exactly, and the others cost more.
        List<List<Planted>> configs = Arrays.stream(HORIZONS)
                .mapToObj(t -> Arrays.stream(HORIZONS)
                        .mapToObj(tuned -> new Planted(Math.sqrt(tuned) + t / Math.sqrt(tuned)))
                        .toList())
                .toList();

        assertThat(Growth.fit(HORIZONS, configs).exponent().estimate()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void saysWhyThereIsNoExponentOrNoInterval() {
        Growth few = Growth.fit(new int[] {1, 2}, List.of(List.of(new Planted(1)), List.of(new Planted(2))));
        Growth negative = fit(t -> new Planted(1000 - t, 1001 - t, 1002 - t));
        Growth diverged = fit(t -> new Planted(t, t < 6400 ? t : Double.POSITIVE_INFINITY));
        Growth unsure = fit(t -> new Planted(t, -t, 0.1 * t));

        assertThat(List.of(few, negative, diverged))
                .allSatisfy(growth -> assertThat(growth.exponent().estimate()).isNaN());
        assertThat(few.note()).contains("three horizons");
        assertThat(negative.note()).contains("not positive at T = 1600");
        assertThat(diverged.note()).contains("diverged at T = 6400");
        assertThat(unsure.exponent().bounded()).isFalse();
        assertThat(unsure.note()).contains("too near zero");
    }

    private static Growth fit(IntFunction<Planted> atHorizon) {
        return Growth.fit(
                HORIZONS,
                Arrays.stream(HORIZONS).mapToObj(atHorizon).map(List::of).toList());
    }
}
