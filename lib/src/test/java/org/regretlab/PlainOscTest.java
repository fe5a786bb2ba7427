package org.regretlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Controller;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.Lab;

/** The example that a student reads is the method that the fast learner computes. */
class PlainOscTest {
    @ParameterizedTest
    @CsvSource({"linear, quadratic, 1e9", "linear, varying, 0.01", "relu, huber, 0.05"})
    void theFastLearnerPaysWhatThePlainOneDoes(String signal, String cost, double radius, @TempDir Path classes)
            throws Exception {
        Path source = Path.of(System.getProperty("regretlab.root"), "examples/PlainOsc.java");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();
        Lab lab = Lab.random(4, 2, 200, 1).signal(signal).cost(cost);
        LinearSystem system = lab.scenario().system();
        double[] plain = new double[200];
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            Controller osc = (Controller) loader.loadClass("PlainOsc")
                    .getConstructors()[0]
                    .newInstance(rows(system.a()), rows(system.b()), 0.1, 12, 3, 1e-4, radius);
            Lab.play(lab.scenario(), osc, (t, paid, x, u, w, y) -> plain[t] = paid);
        }

        double[] fast = lab.costs(Lab.controller(
                "osc", "gamma", 0.1, "m", 12, "h", 3, "optimizer", "ogd", "eta", 1e-4, "radius", radius));

        assertThat(fast).containsExactly(plain, within(1e-10));
        assertThat(Arrays.stream(plain).sum()).as("it has learnt").isLessThan(0.999 * lab.total("zero"));
    }

    private static double[][] rows(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> matrix.block(i, 0, 1, matrix.columns()).toArray())
                .toArray(double[][]::new);
    }
}
