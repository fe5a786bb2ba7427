package org.regretlab.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.regretlab.api.Randomness;
import org.regretlab.internal.text.Numbers;

class LawFinderTest {
    private static final int[] WIDE = {250, 1_000, 4_000, 16_000};
    private static final int[] LONG = {100, 300, 1_000, 3_000, 10_000, 30_000};
    private static final int TRIALS = 100;
    private static final List<Map.Entry<Law, DoubleUnaryOperator>> LAWS = List.of(
            Map.entry(Law.POWER, Math::sqrt),
            Map.entry(Law.POWER, t -> t),
            Map.entry(Law.LOG, Math::log),
            Map.entry(Law.BOUNDED, t -> 40));

    /** Regrets of one seed. Real ones differ by about 45% between seeds, and their neighbouring horizons correlate by 0.9. */
    enum Noise {
        /** A seed has a level of its own, and each horizon strays from it by 15%. */
        LEVELS {
            @Override
            double[] draw(double[] mean, Randomness random) {
                double level = Math.exp(0.45 * random.gaussian());
                return Arrays.stream(mean)
                        .map(value -> level * value * (1 + 0.15 * random.gaussian()))
                        .toArray();
            }
        },
        /** Regret is a sum of skewed steps, so a longer run has all the luck of a shorter one. */
        STEPS {
            @Override
            double[] draw(double[] mean, Randomness random) {
                double level = 0.3 + 1.4 * random.uniform();
                double[] regrets = new double[mean.length];
                double sum = 0;
                for (int i = 0; i < mean.length; i++) {
                    sum += (mean[i] - (i == 0 ? 0 : mean[i - 1])) * (0.7 - 0.3 * Math.log(1 - random.uniform()));
                    regrets[i] = level * (sum + 0.03 * mean[0] * random.gaussian());
                }
                return regrets;
            }
        };

        abstract double[] draw(double[] mean, Randomness random);
    }

    private static final class Regrets implements Growth.Candidate {
        private final double[] values;

        Regrets(double[] values) {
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

    @ParameterizedTest
    @EnumSource
    void namesTheUsualLawsRightlyAndSeldomWrongly(Noise noise) {
        for (Map.Entry<Law, DoubleUnaryOperator> law : LAWS) {
            for (List<Law> found :
                    List.of(trials(WIDE, 20, law.getValue(), noise), trials(LONG, 10, law.getValue(), noise))) {
                assertThat(Collections.frequency(found, law.getKey()))
                        .as("%s, rightly", law.getKey())
                        .isGreaterThanOrEqualTo(90);
                assertThat(found)
                        .filteredOn(other -> other != law.getKey() && other != Law.UNCLEAR)
                        .hasSizeLessThan(5);
            }
        }
    }

    @Test
    void tooLittleEvidenceIsUnclearAndNotWrong() {
        List<Law> found = trials(new int[] {1_000, 4_000, 16_000}, 10, Math::log, Noise.LEVELS);

        assertThat(Collections.frequency(found, Law.UNCLEAR)).isGreaterThan(50);
        assertThat(found)
                .filteredOn(law -> law != Law.LOG && law != Law.UNCLEAR)
                .hasSizeLessThan(5);
        assertThat(fit(WIDE, 2, Math::sqrt, mean -> mean).law()).isEqualTo(Law.UNCLEAR);
    }

    @Test
    void aGoodStraightFitDoesNotHideFallingSlopes() {
        Map<Double, Double> regrets =
                Map.of(250.0, 1.0, 1e3, Math.pow(4, 0.63), 4e3, Math.pow(4, 1.06), 16e3, Math.pow(4, 1.34));
        Growth growth = fit(WIDE, 5, regrets::get, mean -> mean);

        assertThat(growth.rSquared()).isGreaterThan(0.96);
        assertThat(growth.law()).isIn(Law.BENDING, Law.LOG);
        assertThat(growth.fits().localSlopes().keySet()).containsExactly("250", "1000", "4000");
        assertThat(growth.fits().localSlopes().values())
                .map(Numbers::hundredths)
                .containsExactly("0.63", "0.43", "0.28");
        assertThat(growth.fits().exponentsFrom()).containsOnlyKeys("250", "1000");
        assertThat(growth.fits().exponentsFrom().get("1000")).isCloseTo(0.355, within(1e-12));
    }

    @Test
    void aLargeConstantHidesNeitherALogarithmNorARoot() {
        Growth log = fit(WIDE, 5, t -> 300 + 38 * Math.log(t), mean -> mean);

        assertThat(log.law()).isEqualTo(Law.LOG);
        assertThat(log.fits().logIntercept()).isCloseTo(300, within(1e-9));
        assertThat(log.fits().logSlope()).isCloseTo(38, within(1e-9));
        assertThat(trials(WIDE, 20, t -> 300 + Math.sqrt(t), Noise.STEPS))
                .filteredOn(law -> law == Law.LOG)
                .hasSizeLessThan(5);
        assertThat(fit(WIDE, 5, t -> 300 + Math.sqrt(t), mean -> mean).law()).isEqualTo(Law.BENDING);
    }

    @Test
    void regretThatIsNotPositiveHasALawToo() {
        assertThat(Stream.<DoubleUnaryOperator>of(
                                t -> 0,
                                t -> -t,
                                t -> Math.log(t / 2_000),
                                t -> t - 2_000,
                                t -> t == 250 ? 9 : Math.log(t / 900))
                        .map(law -> fit(WIDE, 5, law, mean -> mean).law()))
                .containsExactly(Law.BOUNDED, Law.BOUNDED, Law.LOG, Law.BENDING, Law.BENDING);
    }

    private static List<Law> trials(int[] horizons, int seeds, DoubleUnaryOperator law, Noise noise) {
        Randomness random = Randomness.of(seeds, noise.name());
        return Stream.generate(() -> fit(horizons, seeds, law, mean -> noise.draw(mean, random))
                        .law())
                .limit(TRIALS)
                .toList();
    }

    private static Growth fit(int[] horizons, int seeds, DoubleUnaryOperator law, UnaryOperator<double[]> noise) {
        double[] mean = Arrays.stream(horizons).asDoubleStream().map(law).toArray();
        List<double[]> drawn =
                Stream.generate(() -> noise.apply(mean)).limit(seeds).toList();
        return Growth.fit(
                horizons,
                IntStream.range(0, horizons.length)
                        .mapToObj(i -> List.of(new Regrets(
                                drawn.stream().mapToDouble(own -> own[i]).toArray())))
                        .toList());
    }
}
