package org.regretlab.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Lab;

@Tag("kernels")
class CascadeTest {
    static Stream<Arguments> systems() {
        double c = 0.99 * Math.cos(0.3);
        double s = 0.99 * Math.sin(0.3);
        Matrix dense = Lab.gaussian(12, 12, 3);
        return Stream.of(
                Arguments.of("zero", Matrix.zeros(3, 3)),
                Arguments.of("nilpotent and badly scaled", Matrix.ofRowMajor(2, 2, 0, 1e6, 0, 0)),
                Arguments.of("a Jordan block", Matrix.generate(5, 5, (i, j) -> i == j ? 0.9 : j == i + 1 ? 1 : 0)),
                Arguments.of("a slow rotation", Matrix.ofRowMajor(2, 2, c, -s, s, c)),
                Arguments.of("both signs", Matrix.diagonal(0.999, -0.999, 0, 0.5)),
                Arguments.of("dense and complex", dense.times(0.95 / Decompositions.spectralRadius(dense))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("systems")
    void reproducesTheWholeImpulseResponse(String name, Matrix a) {
        Matrix b = Lab.gaussian(a.rows(), 2, 4);
        Cascade cascade = Cascade.of(a, b);
        int r = cascade.order();
        Matrix basis = cascade.transition().block(0, r, r, 1);
        Matrix response = b;
        double error = 0;
        double energy = 0;
        for (int k = 0; k < 20_000; k++) {
            Matrix rest = response;
            for (int q = 0; q < r; q++) {
                rest = rest.minus(cascade.responses().get(q).times(basis.get(q, 0)));
            }
            error += rest.norm() * rest.norm();
            energy += response.norm() * response.norm();
            response = a.times(response);
            basis = cascade.transition().block(0, 0, r, r).times(basis);
        }
        assertThat(Math.sqrt(error / energy)).as(name).isLessThan(1e-8);
        assertThat(cascade.transition()
                        .times(cascade.transition().transpose())
                        .minus(Matrix.identity(r))
                        .norm())
                .as("orthonormal")
                .isLessThan(1e-13);
    }

    @Test
    void needsFarFewerTermsThanUnrolling() {
        LinearSystem system = Lab.random(1, 1, 1, 0)
                .system("random", "states", 60, "margin", 0.001, "spread", 10.0)
                .scenario()
                .system();
        assertThat(Cascade.of(system.a(), system.b()).order()).isLessThan(30);
    }
}
