package org.regretlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Controller;
import org.regretlab.api.Cost;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;
import org.regretlab.internal.control.Theory;
import org.regretlab.internal.filter.Convolution;
import org.regretlab.internal.filter.SpectralFilters;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.PolicyClass;
import org.regretlab.internal.learner.features.SpectralFamily;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.world.Players;

/** The paper's statements, checked on the product's own filters and controllers. */
class PaperTest {
    @ParameterizedTest
    @CsvSource({"0.6, 10", "0.1, 136", "0.01, 500", "0.001, 5000"})
    void theEigenvaluesDecayAsTheSpectralLemmasSay(double gamma, int m) {
        SpectralFilters filters = SpectralFilters.hankel(gamma, m, m);
        double ratio = Math.exp(Math.PI * Math.PI / (4 * Math.log(8 * Math.floor(m / 2.0) / Math.PI)));

        assertThat(filters.count()).isGreaterThan(8);
        assertThat(filters.sigma(0)).isLessThan(Math.log(2 / gamma) / 2);
        for (int j = 1; j <= filters.count(); j++) {
            // T = m is the strictest horizon that the lemma allows.
            assertThat(filters.sigma(j - 1))
                    .isLessThan(156_800 * Math.log(2 / gamma) * Math.exp(-Math.PI * Math.PI * j / (4 * Math.log(m))));
            for (int k = 1; j + 2 * k <= filters.count(); k++) {
                assertThat(filters.sigma(j + 2 * k - 1))
                        .isLessThan(16 * Math.pow(ratio, 2 - 2.0 * k) * filters.sigma(j - 1));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.6, 10", "0.1, 136", "0.01, 500", "0.001, 5000"})
    void everyDecayHasASmallInnerProductWithTheLaterFilters(double gamma, int m) {
        SpectralFilters filters = SpectralFilters.hankel(gamma, m, m);
        Randomness random = Randomness.of(m, "decays");
        double[] decays = DoubleStream.concat(
                        DoubleStream.of(0, 1 - gamma),
                        DoubleStream.generate(() -> 1 - Math.pow(gamma, random.uniform()))
                                .limit(100))
                .toArray();

        for (int j = 0; j < filters.count(); j++) {
            double[] phi = filters.phi(j);
            for (double alpha : decays) {
                assertThat(Math.abs(innerProduct(phi, alpha)))
                        .isLessThan(Math.sqrt(2 / gamma) * Math.pow(filters.sigma(j), 0.25));
            }
        }
    }

    /** M*_i = σ_i^(−¼) K H diag(φ_iᵀμ_α) H⁻¹, for a closed loop H diag(α) H⁻¹ in the paper's class. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theExplicitWeightsReproduceALinearPolicyWithAnErrorThatFallsGeometrically(int seed) {
        double gamma = 0.1;
        int m = 300;
        double[] alphas = {0.9, 0.75, 0.4, 0.05};
        Matrix basis = Symmetric.shifted(Lab.gaussian(4, 4, seed).times(0.2), 1);
        Matrix inverse = Decompositions.solve(basis, Matrix.identity(4));
        Matrix b = Lab.gaussian(4, 2, seed + 10);
        Matrix gain = Lab.gaussian(2, 4, seed + 20).times(0.01);
        Matrix a = basis.times(Matrix.diagonal(alphas)).times(inverse).minus(b.times(gain));
        Lab lab = Lab.random(4, 2, 600, seed).system("matrices", "A", a, "B", b).stabilizer("none");
        Matrix w = lab.disturbances();

        List<Double> errors = new ArrayList<>();
        for (int h = 2; h <= 20; h += 3) {
            SpectralFilters filters = SpectralFilters.hankel(gamma, m, h);
            Matrix weights = Matrix.zeros(2, 0);
            for (int i = 0; i < h; i++) {
                double[] phi = filters.phi(i);
                Matrix products = Matrix.diagonal(Arrays.stream(alphas)
                        .map(alpha -> innerProduct(phi, alpha))
                        .toArray());
                weights = Blocks.beside(
                        weights,
                        gain.times(basis).times(products).times(inverse).times(Math.pow(filters.sigma(i), -0.25)));
            }
            Players fixed = new PolicyClass(
                            new SpectralFamily.Spectral(gamma, m, h, Convolution.AUTO),
                            true,
                            Double.POSITIVE_INFINITY,
                            false)
                    .fixed(lab.scenario().brief(new RunGroup(1)), weights);
            Lanes seen = Lanes.vector(4, 1);
            Lanes played = Lanes.vector(2, 1);
            Cost cost = lab.scenario().costs().at(0);
            Controller spectral = (state, disturbance, control) -> {
                seen.set(state);
                fixed.act(0, seen, played);
                fixed.learn(0, played, cost, new double[1]);
                played.read(0, control);
            };
            errors.add(largestGap(spectral, new LinearSystem(a, b), gain, w));
        }

        for (int i = 1; i < errors.size(); i++) {
            assertThat(errors.get(i)).as("%s", errors).isLessThan(errors.get(i - 1) / 5);
        }
        assertThat(errors.get(errors.size() - 1)).isLessThan(1e-8 * errors.get(0));
    }

    @Test
    void theTheoremGivesItsWorkedValues() {
        Scenario unit = Lab.random(2, 2, 10_000, 0)
                .system("matrices", "A", Matrix.diagonal(0.9, 0.5), "B", Matrix.identity(2))
                .cost("quadratic", "Q", 0.5, "R", 0.5)
                .disturbance("zero")
                .scenario();

        Theory theory = Theory.of(unit, 0.1, OptionalDouble.empty());

        assertThat(theory.constants()).containsEntry("C1", 1.0);
        assertThat(theory.m()).isEqualTo(136);
        assertThat(theory.h()).isEqualTo(870);
        assertThat(theory.eta()).isCloseTo(4.33376e-7, within(1e-12));
        assertThat(theory.radius()).isCloseTo(131.909, within(1e-3));
        assertThat(theory.regretBound()).isCloseTo(1e9 * Math.pow(Math.log(2e7), 3), withinPercentage(1e-9));
    }

    @Test
    void aStabilizerCostsTheTheoremOneMoreKappa() {
        Lab lab = Lab.random(1, 1, 100, 0).system("matrices", "A", 0.5, "B", 3).disturbance("constant", "scale", 2);
        Function<Lab, Number> c1 = world -> Theory.of(world.scenario(), 0.1, OptionalDouble.of(2))
                .constants()
                .get("C1");

        assertThat(c1.apply(lab)).isEqualTo(2.0 * 3 * 256 * 4);
        assertThat(c1.apply(lab.stabilizer("lqr"))).isEqualTo(2.0 * 3 * 512 * 4);
    }

    /** The largest distance between the controller's controls and those of u = K x, on the same disturbances. */
    private static double largestGap(Controller controller, LinearSystem system, Matrix gain, Matrix disturbances) {
        Matrix own = Matrix.zeros(system.states(), 1);
        Matrix linear = own;
        Matrix w = own;
        double[] control = new double[system.controls()];
        double largest = 0;
        for (int t = 0; t < disturbances.rows(); t++) {
            controller.act(own.toArray(), w.toArray(), control);
            largest = Math.max(
                    largest, Matrix.column(control).minus(gain.times(linear)).norm());
            w = disturbances.block(t, 0, 1, system.states()).transpose();
            own = system.a()
                    .times(own)
                    .plus(system.b().times(Matrix.column(control)))
                    .plus(w);
            linear = system.closedLoop(gain).times(linear).plus(w);
        }
        return largest;
    }

    /** φᵀμ_α, with μ_α = (1, α, α², …). */
    private static double innerProduct(double[] phi, double alpha) {
        double sum = 0;
        for (int j = phi.length - 1; j >= 0; j--) {
            sum = sum * alpha + phi[j];
        }
        return sum;
    }
}
