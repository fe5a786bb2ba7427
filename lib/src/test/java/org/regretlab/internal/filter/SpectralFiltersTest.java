package org.regretlab.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Vectors;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

@Tag("kernels")
class SpectralFiltersTest {
    /** The expected eigenpairs come from 60-digit arithmetic. */
    @Test
    void matchTheGoldenEigenpairs() throws IOException {
        List<?> cases;
        try (InputStream in = getClass().getResourceAsStream("/golden/filters.json")) {
            cases = (List<?>) new Load(LoadSettings.builder().build()).loadFromInputStream(in);
        }
        assertThat(cases).hasSize(4).allSatisfy(entry -> {
            Map<?, ?> golden = (Map<?, ?>) entry;
            Matrix taps = SpectralFilters.hankel(
                            (Double) golden.get("gamma"), (Integer) golden.get("m"), (Integer) golden.get("h"))
                    .taps();
            double[] sigma = numbers(golden.get("sigma"));
            assertThat(taps.rows())
                    .isEqualTo(Arrays.stream(sigma)
                            .filter(value -> value >= 1e-28 * sigma[0])
                            .count());
            for (int i = 0; i < taps.rows(); i++) {
                double[] phi = numbers(((List<?>) golden.get("phi")).get(i));
                double[] found = taps.block(i, 0, 1, taps.columns()).toArray();
                double sign = phi[0] < 1e-10 ? Math.signum(Vectors.dot(phi, found)) : 1;
                assertThat(found)
                        .containsExactly(
                                Matrix.column(phi)
                                        .times(sign * Math.pow(sigma[i], 0.25))
                                        .toArray(),
                                within(1e-10));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"0.1, 127", "0.01, 128", "0.001, 700", "1e-9, 3000", "0.999, 200", "1e-5, 100000"})
    void areOrthonormalEigenvectorsOfTheHankelMatrix(double gamma, int m) {
        SpectralFilters filters = SpectralFilters.hankel(gamma, m, 12);
        double[] hankel = IntStream.range(1, 2 * m)
                .mapToDouble(s -> Math.exp(s * Math.log1p(-gamma)) / s)
                .toArray();
        for (int i = 0; i < filters.count(); i++) {
            double[] phi = filters.phi(i);
            assertThat(phi[0]).isPositive();
            assertThat(Vectors.dot(phi, filters.phi(0))).isCloseTo(i == 0 ? 1 : 0, within(1e-12));
            assertThat(Vectors.norm(phi)).isCloseTo(1, within(1e-12));
            for (int row : new int[] {0, 1, 63, 64, m / 2, m - 1}) {
                assertThat(Vectors.dot(Arrays.copyOfRange(hankel, row, row + m), phi))
                        .isCloseTo(filters.sigma(i) * phi[row], within(1e-13));
            }
        }
    }

    private static double[] numbers(Object list) {
        return ((List<?>) list)
                .stream().mapToDouble(number -> ((Number) number).doubleValue()).toArray();
    }
}
