package org.regretlab.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;

class ZeroOrderHoldTest {
    @Test
    void samplesADoubleIntegrator() {
        assertSampled(
                Matrix.ofRowMajor(2, 2, 0, 1, 0, 0), 3, Matrix.ofRowMajor(2, 2, 1, 3, 0, 1), Matrix.column(4.5, 3));
    }

    @Test
    void samplesAnOscillatorOverManyTurns() {
        double sin = Math.sin(50);
        double cos = Math.cos(50);

        assertSampled(
                Matrix.ofRowMajor(2, 2, 0, 1, -1, 0),
                50,
                Matrix.ofRowMajor(2, 2, cos, sin, -sin, cos),
                Matrix.column(1 - cos, sin));
    }

    @Test
    void keepsTheSlowModeOfAStiffPlant() {
        assertSampled(
                Matrix.diagonal(-1e9, -1e-3),
                1,
                Matrix.diagonal(0, Math.exp(-1e-3)),
                Matrix.column(0, -Math.expm1(-1e-3) / 1e-3));
    }

    @Test
    void refusesAStepThatOverflows() {
        assertThatThrownBy(() -> ZeroOrderHold.discretize(new LinearSystem(Matrix.identity(1), Matrix.column(1)), 1e4))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("shorten dt");
    }

    private static void assertSampled(Matrix continuous, double dt, Matrix a, Matrix b) {
        LinearSystem sampled = ZeroOrderHold.discretize(new LinearSystem(continuous, Matrix.column(0, 1)), dt);

        assertThat(sampled.a().toArray()).containsExactly(a.toArray(), within(1e-13));
        assertThat(sampled.b().toArray()).containsExactly(b.toArray(), within(1e-13));
    }
}
