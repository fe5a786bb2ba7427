package org.regretlab.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Lab;

class KalmanTest {
    private static final Matrix A = Lab.gaussian(3, 3, 1).times(0.6);

    /** Fewer outputs than states, as many, and more; and some of them exact. */
    @ParameterizedTest
    @ValueSource(strings = {"0.1 2", "0 1.5", "3 0.2 1", "0.1 1 10 0.5 2", "0 1 0 0.5 2", "0.7 0.7 0.7 0.7"})
    void theGainIsWhereTheFiltersRecursionSettles(String deviations) {
        Matrix noise = Matrix.diagonal(Arrays.stream(deviations.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray());
        Matrix c = Lab.gaussian(noise.rows(), 3, 2);
        Matrix p = Matrix.identity(3);
        Matrix f = c.transpose();
        for (int t = 0; t < 500; t++) {
            f = Decompositions.solve(c.times(p).times(c.transpose()).plus(noise.times(noise)), c.times(p))
                    .transpose();
            Matrix next = A.times(p.minus(f.times(c).times(p))).times(A.transpose());
            p = next.plus(next.transpose()).times(0.5).plus(Matrix.identity(3));
        }

        assertThat(Kalman.gain(A, c, noise).minus(f).norm()).isLessThan(1e-9);
    }

    @Test
    void anExactOutputOutweighsItsNoisyCopy() {
        Matrix gain = Kalman.gain(Matrix.column(0.5), Matrix.column(1, 1, 1), Matrix.diagonal(0, 3, 0));

        assertThat(gain.minus(Matrix.of(new double[] {0.5, 0, 0.5})).norm()).isLessThan(1e-12);
    }

    /** With C = 0 the outputs are the errors, and a step costs the sum of their squares. */
    @Test
    void eachOutputGetsItsOwnNoise() {
        Lab lab = Lab.random(2, 1, 20_000, 0)
                .sensor("matrix", "C", Matrix.zeros(3, 2), "noise", Matrix.diagonal(1, 0, 3));

        assertThat(lab.total("zero") / 20_000).isCloseTo(10, withinPercentage(3));
    }
}
