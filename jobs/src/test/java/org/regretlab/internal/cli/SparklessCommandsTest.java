package org.regretlab.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Component;
import org.regretlab.api.Parameter;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.read.Declarations;
import org.regretlab.testing.Scripted;

/** Runs the commands that need no Spark, in a class loader that has none. */
class SparklessCommandsTest {
    private static URLClassLoader loader;

    @TempDir
    Path folder;

    private record Result(int code, String out, String err) {}

    @BeforeAll
    static void leaveOutSpark() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.matches(".*/(spark|hadoop|scala|parquet)-[^/]*\\.jar")) {
                urls.add(Path.of(entry).toUri().toURL());
            }
        }
        loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        assertThatThrownBy(() -> loader.loadClass("org.apache.spark.SparkConf"))
                .isInstanceOf(ClassNotFoundException.class);
    }

    @AfterAll
    static void close() throws IOException {
        loader.close();
    }

    private static Result regretlab(Object... arguments) throws ReflectiveOperationException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            Object code = loader.loadClass(Main.class.getName())
                    .getMethod("run", Writer.class, Writer.class, String[].class)
                    .invoke(
                            null,
                            out,
                            err,
                            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
            return new Result((int) code, out.toString(), err.toString());
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void initWritesASweepThatPlansAndNeverOverwrites() throws Exception {
        Path file = folder.resolve("new folder/first.yaml");
        assertThat(regretlab("init", file).code).isZero();
        Result plan = regretlab(
                "plan",
                file,
                "--set",
                "controllers[3]={type: osc, h: [4, 8], m: [6, 30]}",
                "--set",
                "controllers[4]={type: gpc, m: 4, eta: theory}");
        assertThat(plan.err).isEmpty();
        assertThat(plan.out)
                .contains(
                        "Sweep first",
                        "h=[4, 8]",
                        "420 (60 scenarios x 7 configs)",
                        "Searches: 12, with at most 16800 trials",
                        "Playoffs: on up to 125 seeds",
                        "Rounds:   about ",
                        "1 cell",
                        "h > m",
                        "Time:",
                        "controllers: osc ",
                        "comparators: best-linear ",
                        "Memory:")
                .contains("Theory for gpc(eta=theory, m=4)", "kappa = ");

        Files.writeString(file, "mine");
        assertThat(regretlab("init", file).code).isEqualTo(2);
        assertThat(file).hasContent("mine");
    }

    @Test
    void badInputExitsWithTwoAndNoStackTrace() throws Exception {
        Path file = Files.writeString(folder.resolve("bad.yaml"), "controllers: {type: osc, gamma: 1}");
        for (Path sweep : List.of(file, folder, folder.resolve("absent.yaml"))) {
            Result result = regretlab("plan", sweep);
            assertThat(result.code).isEqualTo(2);
            assertThat(result.out).isEmpty();
            assertThat(result.err).startsWith("error: " + sweep).hasLineCount(1);
        }
        assertThat(regretlab().code).isEqualTo(2);
        assertThat(regretlab("plna").err).contains("Did you mean", "plan");
    }

    @Test
    void listAndTheManualHaveEveryTypeAndKey() throws Exception {
        String list = regretlab("list").out;
        String manual = Files.readString(Path.of(System.getProperty("regretlab.root"), "docs", "sweep-file.md"));
        assertThat(list).containsPattern("margin = 0.1 .*a number in \\(0, 1]");
        for (Role role : Role.values()) {
            for (Component type : role.types(Catalog.load()).values()) {
                if (type instanceof Scripted) {
                    continue;
                }
                assertThat(list).contains("\n  " + type.name() + ":");
                assertThat(manual).contains("`" + type.name() + "`");
                for (Parameter key : Declarations.keys(type)) {
                    assertThat(list).contains(key.name() + Declarations.byDefault(key));
                    assertThat(manual).as("%s of %s", key.name(), type.name()).contains("`" + key.name() + "`");
                }
            }
        }
    }

    @Test
    void filtersPrintsEigenpairs() throws Exception {
        // With m = 1, H is the one number 1 - gamma.
        assertThat(regretlab("filters", "--gamma", "0.75", "--m", "1", "--h", "1", "--format", "json").out)
                .matches(
                        "\\{\"index\":1,\"sigma\":0\\.2(5|50{12}\\d+|49{12}\\d+),\"phi\":\\[(1\\.0+\\d?|0\\.9{14}\\d+)]}\n");
        assertThat(regretlab("filters", "--gamma", "0.1", "--m", "1e1", "--h", "3").out)
                .startsWith("index,sigma,lag,phi\n1,")
                .hasLineCount(31);
        assertThat(regretlab("filters", "--gamma", "0.9", "--m", "80", "--h", "80").err)
                .contains("warning: only");
    }

    @ParameterizedTest
    @CsvSource({"1,5,2,--gamma", "NaN,5,2,--gamma", "'0,1',5,2,--gamma", "0.1,2.5,2,--m", "0.1,1e9,2,--m", "0.1,5,6,--h"
    })
    void filtersRefusesWhatHasNoFilters(String gamma, String m, String h, String flag) throws Exception {
        Result result = regretlab("filters", "--gamma", gamma, "--m", m, "--h", h);
        assertThat(result.code).isEqualTo(2);
        assertThat(result.err).startsWith("error: " + flag + ": ");
    }

    @Test
    void filtersDrawsAFigureOrSaysWhyNot(@TempDir Path folder) throws Exception {
        List<Integer> codes = new ArrayList<>();
        for (String file : List.of("f.svg", "f.png", "f.pdf", "f.eps", "absent/f.svg")) {
            String plot = folder.resolve(file).toString();
            codes.add(regretlab("filters", "--gamma", "0.01", "--m", "50", "--h", "6", "--plot", plot).code);
        }

        assertThat(codes).containsExactly(0, 0, 0, 2, 2);
        assertThat(folder.resolve("f.svg")).content(UTF_8).contains("φ6");
        assertThat(folder.resolve("f.png")).isNotEmptyFile();
    }
}
