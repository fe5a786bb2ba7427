package org.regretlab.internal.control.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.RiccatiTest;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;

/** {@code sdp} and {@code online-lq} on seeded plants, stable or not, whose states are in units up to 1e6 apart. */
class ScaledPlantsTest {
    private static final double[] RADII = {0.99, 0.9999, 0.999999, 1, 1.1};
    private static final Lab TEN_STEPS = Lab.random(1, 1, 10, 0);

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    private static Lab plant(int seed) {
        Random random = new Random(7919L * seed + 1);
        int d = 2 + random.nextInt(4);
        int n = 1 + random.nextInt(2);
        double decades = seed % 4 * 2;
        double[] units = random.doubles(d)
                .map(share -> Math.pow(10, decades * (share - 0.5)))
                .toArray();
        double authority = Math.pow(10, -decades * random.nextDouble());
        Matrix a = Lab.gaussian(d, d, seed);
        double radius = RADII[seed % RADII.length] / Decompositions.spectralRadius(a);
        Matrix b = Lab.gaussian(d, n, -seed);
        return TEN_STEPS
                .system(
                        "matrices",
                        "A",
                        Matrix.generate(d, d, (i, j) -> radius * a.get(i, j) * units[i] / units[j]),
                        "B",
                        Matrix.generate(d, n, (i, j) -> authority * b.get(i, j) * units[i]))
                .cost("quadratic", "R", Math.pow(10, 2 * (seed % 3) - 3));
    }

    private static SteadyStates steadyStates(LinearSystem system) {
        return new SteadyStates(system, Matrix.identity(system.states()), Double.POSITIVE_INFINITY);
    }

    private static double cost(Scenario scenario, Matrix covariance) {
        return Symmetric.trace(Blocks.diagonal(scenario.stateWeight(), scenario.controlWeight())
                .times(covariance));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void sdpIsLqrWhereNuIsSlack(int seed) {
        assertSdpIsLqr(plant(seed));
    }

    private static void assertSdpIsLqr(Lab lab) {
        Matrix lqr = lab.scenario().lqrGain();
        double trace = Symmetric.trace(steadyStates(lab.scenario().system()).covariance(lqr));

        for (Lab sdp : List.of(lab.stabilizer("sdp"), lab.stabilizer("sdp", "nu", 1.01 * trace, "noise", 1))) {
            assertThat(sdp.scenario().stabilizer().minus(lqr).norm()).isLessThanOrEqualTo(1e-9 * lqr.norm());
        }
    }

    /** The other solver knows nothing of Riccati equations: a very long step of its descent ends at the program's solution. */
    @ParameterizedTest
    @MethodSource("seeds")
    void sdpSpendsAllOfABindingNuAndCostsWhatDescentReaches(int seed) {
        Scenario scenario = plant(seed).scenario();
        SteadyStates all = steadyStates(scenario.system());
        double free = Symmetric.trace(all.covariance(scenario.lqrGain()));
        double nu = Math.sqrt(free * all.leastTrace());
        Matrix weights = Blocks.diagonal(scenario.stateWeight(), scenario.controlWeight());
        Matrix found = all.covariance(
                plant(seed).stabilizer("sdp", "nu", nu).scenario().stabilizer());
        GaussianPolicy descended =
                new PolicyProjection(all.bounded(nu), all.leastPolicy(), 1e9 * nu / weights.norm()).step(weights);

        assertThat(Symmetric.trace(found)).isCloseTo(nu, withinPercentage(1e-6));
        assertThat(cost(scenario, found)).isCloseTo(cost(scenario, all.covariance(descended)), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onlineLqStaysAtLqrAndNeverStalls(int seed) {
        assertOnlineLqWorks(plant(seed), "R", plant(seed).scenario().controlWeight());
    }

    private static void assertOnlineLqWorks(Lab lab, Object... weights) {
        assertThat(lab.stabilizer("lqr").total("online-lq")).isCloseTo(lab.total("lqr"), withinPercentage(1e-3));
        Object[] varying =
                Stream.concat(Stream.of("period", 2), Stream.of(weights)).toArray();
        for (Lab world : List.of(lab, lab.cost("varying", varying), lab.stabilizer("none"))) {
            assertThat(world.run("online-lq").message()).isNull();
        }
    }

    /** On plants that both can solve. The first steps from K₀ = 0 on the barely stable one need dither. */
    @ParameterizedTest
    @CsvSource({"0, 2", "4, 2", "12, 2", "16, 2", "32, 2", "36, 2", "4, 1.001", "24, 1.001"})
    void theTwoProjectionsAgree(int seed, double room) {
        Scenario scenario = plant(seed).scenario();
        SteadyStates all = steadyStates(scenario.system());
        Matrix start = all.covariance(scenario.stabilizer());
        SteadyStates set = all.bounded(room * Symmetric.trace(start));
        Matrix gradient = Blocks.diagonal(
                scenario.stateWeight().times(1e-3), Matrix.identity(set.system().controls()));
        double eta = 0.05 * start.norm();
        CovarianceProjection byCovariance = new CovarianceProjection(set, start);
        GaussianPolicy byPolicy =
                new PolicyProjection(set, GaussianPolicy.of(scenario.stabilizer()), eta).step(gradient);

        assertThat(byCovariance.step(eta, gradient.toArray())).isTrue();
        assertThat(set.covariance(byPolicy)
                        .minus(Matrix.ofRowMajor(set.size(), set.size(), byCovariance.covariance()))
                        .norm())
                .isLessThan(1e-6 * start.norm());
    }

    @Test
    void onlineLqStartsInsideANuThatItsStabiliserBreaks() {
        Lab lab = TEN_STEPS
                .system("matrices", "A", Matrix.ofRowMajor(2, 2, 1, 0.01, 0, 1), "B", Matrix.column(0, 1e-9))
                .stabilizer("poles", "poles", 0.999);
        SteadyStates all = steadyStates(lab.scenario().system());
        double nu = 1.5 * all.leastTrace();
        Outcome outcome = lab.run("online-lq", "nu", nu);
        Matrix gain = new CovarianceDescent(all.bounded(nu), lab.scenario().stabilizer(), nu).gain();

        assertThat(Symmetric.trace(all.covariance(lab.scenario().stabilizer()))).isGreaterThan(nu);
        assertThat(outcome.message()).isNull();
        assertThat(Symmetric.trace(all.covariance(gain))).isLessThan(nu * (1 + 1e-9));
    }

    @Test
    void sdpSolvesWhatHasNoOneLqrGain() {
        Lab integrator = TEN_STEPS.system("matrices", "A", 1, "B", 1).cost("quadratic", "Q", 0);
        Lab twins = TEN_STEPS
                .system("matrices", "A", 2, "B", Matrix.ofRowMajor(1, 2, 1, 1))
                .cost("quadratic", "R", 0);

        // The trace under u = k x is (1 + k²)/(1 − (1 + k)²), and the cost rises with |k|.
        assertThat(integrator.stabilizer("sdp", "nu", 5).scenario().stabilizer().get(0, 0))
                .isCloseTo((-5 + Math.sqrt(19)) / 6, withinPercentage(1e-6));
        assertThat(twins.stabilizer("sdp").scenario().closedLoopRadius()).isLessThan(1e-6);
    }

    /** The DAREX collection, which is not in the repository. The largest plants would only add time to online-lq. */
    @Test
    void bothSolveTheBenchmarkPlants() throws IOException {
        Path darex = Path.of(System.getProperty("regretlab.data", ""), "darex");
        assumeTrue(Files.isDirectory(darex), "DAREX is not under regretlab.data");
        try (Stream<Path> folders = Files.list(darex)) {
            assertThat(folders.filter(Files::isDirectory)).hasSize(17).allSatisfy(folder -> {
                Object[] weights = {"Q", RiccatiTest.read(folder, "Q"), "R", RiccatiTest.read(folder, "R")};
                Lab lab = TEN_STEPS
                        .system("matrices", "A", RiccatiTest.read(folder, "A"), "B", RiccatiTest.read(folder, "B"))
                        .cost("quadratic", weights);
                assertSdpIsLqr(lab);
                if (lab.scenario().system().states() <= 13) {
                    assertOnlineLqWorks(lab, weights);
                }
            });
        }
    }
}
