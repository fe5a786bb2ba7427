package org.regretlab.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.Lab;

class DecompositionsTest {
    @Test
    void aNearlySymmetricMatrixHasRealEigenvalues() {
        Matrix a = Matrix.ofRowMajor(2, 2, 23473.684554963584, 4273.093076392109, 4273.093076392048, 4462.13956661408);

        assertThat(Decompositions.eigenvalues(a)).allMatch(value -> value.imaginary() == 0);
        assertThat(Decompositions.spectralRadius(a)).isCloseTo(24389.96, within(0.01));
    }

    /** A cyclic shift stalls the plain QR iteration. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 8, 17, 64})
    void findsTheEigenvaluesOfShifts(int size) {
        Matrix cyclic = Matrix.generate(size, size, (i, j) -> j == (i + 1) % size ? 0.9 : 0);
        Matrix nilpotent = Matrix.generate(size, size, (i, j) -> j == i + 1 ? 1e6 : 0);

        assertThat(Decompositions.eigenvalues(cyclic))
                .allSatisfy(value -> assertThat(value.magnitude()).isCloseTo(0.9, within(1e-12)));
        assertThat(Decompositions.spectralRadius(nilpotent)).isZero();
        assertThat(Decompositions.spectralRadius(nilpotent.transpose())).isZero();
        assertThat(Decompositions.spectralRadius(Matrix.zeros(size, size))).isZero();
    }

    /** A delay line written with its states in any order is still exactly triangular. */
    @Test
    void aChainOfEqualLagsKeepsItsPoleInAnyOrder() {
        Matrix chain = Matrix.generate(23, 23, (i, j) -> i == j ? 0.95 : (7 * i) % 23 == (7 * j) % 23 + 1 ? 1 : 0);

        assertThat(Decompositions.spectralRadius(chain)).isCloseTo(0.95, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 100, 1e4})
    void theStatesUnitsDoNotChangeTheRadius(double step) {
        Matrix a = Lab.gaussian(6, 6, 1);
        Matrix rescaled = Matrix.generate(6, 6, (i, j) -> a.get(i, j) * Math.pow(step, i - j));

        for (Matrix same : List.of(rescaled, rescaled.transpose())) {
            assertThat(Decompositions.spectralRadius(same))
                    .isCloseTo(Decompositions.spectralRadius(a), withinPercentage(1e-9));
        }
    }

    @Test
    void measuresHowFarEigenvectorsAreFromOrthogonal() {
        Matrix rotation = Matrix.ofRowMajor(2, 2, 0.6, -0.7, 0.7, 0.6);
        // Its unit eigenvectors are 45 degrees apart.
        Matrix sheared = Matrix.ofRowMajor(2, 2, 0.5, 0.2, 0, 0.7);

        assertThat(Eigenvectors.condition(rotation).orElseThrow()).isCloseTo(1, within(1e-8));
        assertThat(Eigenvectors.condition(sheared).orElseThrow()).isCloseTo(1 + Math.sqrt(2), within(1e-8));
        assertThat(Eigenvectors.condition(Matrix.ofRowMajor(2, 2, 0.5, 1, 0, 0.5)))
                .isEmpty();
    }
}
