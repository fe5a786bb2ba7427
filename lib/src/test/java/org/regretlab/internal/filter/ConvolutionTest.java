package org.regretlab.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;
import org.regretlab.internal.simulation.Lab;

class ConvolutionTest {
    private static final List<Convolution> FAST =
            List.of(Convolution.FUTUREFILL, Convolution.RECURSIVE, Convolution.AUTO);

    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({
        "0.5, 1, 1, 1",
        "0.6, 2, 2, 3",
        "0.1, 3, 3, 2",
        "0.1, 31, 8, 9",
        "0.1, 32, 32, 1",
        "0.001, 33, 33, 2",
        "0.05, 64, 8, 17",
        "0.9, 80, 20, 2",
        "0.01, 127, 40, 2",
        "0.01, 300, 6, 6",
        "1e-6, 1000, 60, 1",
        "0.3, 1024, 12, 3",
        "0.001, 1025, 16, 2"
    })
    void allWaysAgree(double gamma, int m, int h, int width) {
        assertAgree(gamma, m, h, width);
    }

    @ParameterizedTest
    @CsvSource({"0.001, 4096, 24, 1", "0.0001, 20000, 4, 1"})
    void allWaysAgreeOnLongWindows(double gamma, int m, int h, int width) {
        assertAgree(gamma, m, h, width);
    }

    @Test
    void directConvolutionIsTheDefiningSum() {
        Matrix taps = Lab.gaussian(3, 5, 1);
        Matrix inputs = Lab.gaussian(12, 2, 2);
        FilterBank bank = Convolution.DIRECT.prepare(taps, 0).start(2);
        double[] output = new double[6];
        for (int t = 0; t < inputs.rows(); t++) {
            bank.push(inputs.block(t, 0, 1, 2).toArray(), output, 0);
            int now = t;
            Matrix window = Matrix.generate(5, 2, (lag, c) -> lag <= now ? inputs.get(now - lag, c) : 0);
            assertThat(output).containsExactly(taps.times(window).toArray(), within(1e-13));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 100})
    void theRecursionHasNotDriftedAfterAMillionSteps(double mean) {
        int m = 30_000;
        Matrix taps = SpectralFilters.hankel(1e-4, m, 16).taps();
        FilterBank bank = Convolution.RECURSIVE.prepare(taps, 1e-4).start(1);
        Randomness random = Randomness.of(1, "drift");
        double[] window = new double[m];
        double[] output = new double[taps.rows()];
        for (int left = 1_000_000 - 1; left >= 0; left--) {
            window[left % m] = mean + random.gaussian();
            bank.push(new double[] {window[left % m]}, output, 0);
        }
        double[] exact = taps.times(Matrix.column(window)).toArray();
        assertThat(output)
                .containsExactly(
                        exact,
                        within(1e-9 * Arrays.stream(exact).map(Math::abs).max().orElseThrow()));
    }

    private static void assertAgree(double gamma, int m, int h, int width) {
        Matrix taps = SpectralFilters.hankel(gamma, m, h).taps();
        FilterBank direct = Convolution.DIRECT.prepare(taps, gamma).start(width);
        List<FilterBank> others =
                FAST.stream().map(way -> way.prepare(taps, gamma).start(width)).toList();
        Randomness random = Randomness.of(m, "input");
        double[] input = new double[width];
        double[] expected = new double[taps.rows() * width];
        double[] actual = new double[expected.length];
        double[] errors = new double[others.size()];
        double largest = 0;
        for (int t = 0; t < 10 * m; t++) {
            Arrays.setAll(input, c -> c + random.gaussian());
            direct.push(input, expected, 0);
            for (int way = 0; way < errors.length; way++) {
                others.get(way).push(input, actual, 0);
                for (int i = 0; i < actual.length; i++) {
                    largest = Math.max(largest, Math.abs(expected[i]));
                    errors[way] = Math.max(errors[way], Math.abs(actual[i] - expected[i]));
                }
            }
        }
        assertThat(largest).isPositive();
        assertThat(errors)
                .as("the errors of %s", FAST)
                .containsExactly(new double[errors.length], within(1e-9 * largest));
    }
}
