package org.regretlab.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Randomness;

class ComparisonTest {
    private static final int TRIALS = 4_000;

    /** Student's sleep data of 1908. The expected values are SciPy's. */
    @Test
    void withOneConfigEachItIsThePairedTTest() {
        Comparison result = Comparison.of(
                label(new double[] {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2}),
                label(new double[] {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}));

        assertThat(result.difference().estimate()).isCloseTo(-1.58, within(1e-12));
        assertThat(result.difference().low()).isCloseTo(-2.459885763276983, within(1e-10));
        assertThat(result.pValue()).isCloseTo(0.002832890197384273, within(1e-12));
        assertThat(result.winRate()).isEqualTo(0.95);
    }

    @Test
    void eachHalfIsJudgedWithTheOtherHalfsPick() {
        HeldOut tuned = label(new double[] {1, 9, 2, 8}, new double[] {7, 3, 6, 4});

        assertThat(tuned.costs()).containsExactly(7, 9, 6, 8);
    }

    @ParameterizedTest
    @CsvSource({"4, 1, 50", "10, 1, 50", "10, 2, 2", "20, 3, 100", "40, 20, 20", "7, 1, 5"})
    void equalControllersAreSeldomCalledDifferentWhateverTheirGrids(int seeds, int small, int large) {
        Randomness random = Randomness.of(seeds, "equal");
        int different = 0;
        Sample means = new Sample(DoubleStream.generate(() ->
                        trial(random, seeds, small, large, 0, 0).difference().estimate())
                .limit(TRIALS)
                .toArray());
        for (int trial = 0; trial < TRIALS; trial++) {
            different += trial(random, seeds, small, large, 0, 0).pValue() < 0.05 ? 1 : 0;
        }

        assertThat(different / (double) TRIALS).isLessThan(0.06);
        assertThat(Math.abs(means.mean())).as("bias").isLessThan(4 * means.standardDeviation() / Math.sqrt(TRIALS));
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "10, 5", "30, 0", "30, 5"})
    void intervalsCoverAPlantedDifference(int seeds, double spacing) {
        Randomness random = Randomness.of(seeds, "planted");

        long covered = Stream.generate(
                        () -> trial(random, seeds, 3, 12, 2, spacing).difference())
                .limit(TRIALS)
                .filter(interval -> interval.low() < -2 && interval.high() > -2)
                .count();

        assertThat(covered / (double) TRIALS).isBetween(0.94, 0.975);
    }

    @Test
    void saysWhyThereIsNoInterval() {
        HeldOut plain = label(new double[] {1, 2, 3});

        assertUntested(Comparison.of(plain, label(new double[] {1, Double.POSITIVE_INFINITY, 4})), "b on 1");
        assertUntested(Comparison.of(plain, label(new double[] {2, 3, 4})), "the same difference");
        assertUntested(
                Comparison.of(label(new double[] {1}), label(new double[] {2}, new double[] {3})), "too few seeds");
    }

    /** Both labels meet the same luck on a seed. B costs {@code shift} more, and each further config {@code spacing} more. */
    private static Comparison trial(
            Randomness random, int seeds, int configsA, int configsB, double shift, double spacing) {
        double[] luck = DoubleStream.generate(() -> 100 * random.gaussian())
                .limit(seeds)
                .toArray();
        BiFunction<Integer, Double, HeldOut> label = (configs, best) -> new HeldOut(IntStream.range(0, configs)
                .mapToObj(config -> Arrays.stream(luck)
                        .map(shared -> shared + best + spacing * config + random.gaussian())
                        .toArray())
                .toList());
        return Comparison.of(label.apply(configsA, 0.0), label.apply(configsB, shift));
    }

    private static HeldOut label(double[]... configs) {
        return new HeldOut(List.of(configs));
    }

    private static void assertUntested(Comparison result, String why) {
        assertThat(result.difference().bounded()).isFalse();
        assertThat(result.pValue()).isNaN();
        assertThat(result.note()).contains(why);
    }
}
