package org.regretlab.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Randomness;

/** The expected values are SciPy's. */
class SampleTest {
    @Test
    void matchesKnownValuesAndLeavesOutMissingSeeds() {
        Sample sample = new Sample(9, 2, 4, Double.NaN, 4, 5, 5, 7, 4);

        assertThat(sample.count()).isEqualTo(8);
        assertThat(sample.mean()).isEqualTo(5);
        assertThat(sample.median()).isEqualTo(4.5);
        assertThat(sample.interquartileMean()).isEqualTo(4.5);
        assertThat(sample.standardDeviation()).isCloseTo(Math.sqrt(32 / 7.0), within(1e-14));
        assertThat(sample.interval().high()).isCloseTo(6.787487918236209, within(1e-10));
    }

    @Test
    void oneSeedOrADivergedOneGivesNoInterval() {
        Sample diverged = new Sample(1, 2, Double.POSITIVE_INFINITY);

        assertThat(new Sample(3).interval().bounded()).isFalse();
        assertThat(diverged.mean()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(diverged.median()).isEqualTo(2);
        assertThat(diverged.interval().bounded()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 30})
    void intervalsCoverTheMeanNineteenTimesInTwenty(int seeds) {
        Randomness random = Randomness.of(seeds, "coverage");

        long covered = Stream.generate(() -> new Sample(DoubleStream.generate(random::gaussian)
                                .limit(seeds)
                                .toArray())
                        .interval())
                .limit(10_000)
                .filter(interval -> interval.low() < 0 && interval.high() > 0)
                .count();

        assertThat(covered).isBetween(9_420L, 9_580L);
    }

    @Test
    void holmStepsDownAndSkipsTestsThatWereNotMade() {
        double[] adjusted = Holm.adjust(0.01, 0.04, 0.03, 0.005, Double.NaN);

        assertThat(Arrays.copyOf(adjusted, 4)).containsExactly(new double[] {0.03, 0.06, 0.06, 0.02}, within(1e-15));
        assertThat(adjusted[4]).isNaN();
        assertThat(Holm.adjust(0.6, 0.9)).containsExactly(1, 1);
    }
}
