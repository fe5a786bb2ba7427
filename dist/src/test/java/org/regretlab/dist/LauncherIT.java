package org.regretlab.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.regretlab.dist.Program.LAUNCHER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
    @TempDir
    Path folder;

    @BeforeEach
    void writeASweep() throws IOException {
        Files.writeString(folder.resolve("my sweep.yaml"), "{seeds: 2, horizon: 20, controllers: [osc]}");
    }

    @Test
    void worksThroughLinksAndPrintsOnlyResults() throws Exception {
        Path bin = Files.createDirectory(folder.resolve("my bin"));
        Files.createSymbolicLink(folder.resolve("absolute"), LAUNCHER);
        Path link = Files.createSymbolicLink(bin.resolve("relative"), Path.of("../absolute"));

        Program simulate = Program.start(
                        folder,
                        Map.of("JAVA_OPTS", "-XX:+PrintCommandLineFlags"),
                        link,
                        "simulate",
                        "my sweep.yaml",
                        "--format",
                        "json")
                .succeeds();

        assertThat(simulate.out().lines()).hasSize(2).allMatch(line -> line.startsWith("{"));
        assertThat(simulate.err()).doesNotContain("scalar kernels");
    }

    @Test
    void theUsersFlagsWin() throws Exception {
        Map<String, String> flags = Map.of("JAVA_OPTS", "-Xmx300m -XX:+UseSerialGC -XX:+PrintCommandLineFlags");

        assertThat(Program.start(folder, flags, LAUNCHER, "list").succeeds().err())
                .contains("-XX:MaxHeapSize=" + 300 * 1024 * 1024, "+UseSerialGC");
    }

    @Test
    void argumentsOutsideAsciiSurviveTheCLocale() throws Exception {
        String command =
                "exec \"$0\" simulate 'my sweep.yaml' --format csv --set \"controllers[0].label=$(printf '\\316\\263')\"";

        assertThat(Program.start(folder, Map.of("LC_ALL", "C"), "sh", "-c", command, LAUNCHER)
                        .succeeds()
                        .out())
                .contains(",γ,");
    }

    @ParameterizedTest
    @CsvSource({
        "--jars, needs a list",
        "--jars=missing.jar, cannot read the file 'missing.jar'",
        "--jars=my sweep.yaml, is not a jar"
    })
    void aBadPluginListIsBadInput(String option, String message) throws Exception {
        Program refused = Program.start(folder, LAUNCHER, "list", option).exitsWith(2);

        assertThat(refused.err()).contains(message);
        assertThat(refused.out()).isEmpty();
    }

    @Test
    void aMissingJdkIsNamed() throws Exception {
        assertThat(Program.start(folder, Map.of("JAVA_HOME", folder.toString()), LAUNCHER, "list")
                        .exitsWith(1)
                        .err())
                .contains("install a JDK");
    }

    @Test
    void startsFromTheClassDataArchive() throws Exception {
        assumeFalse(
                LAUNCHER.toRealPath().toString().contains(" "), "The JVM archives no class from a path with a space");
        Map<String, String> logged = Map.of("JAVA_OPTS", "-Xlog:class+load:file=loaded.txt");

        Program.start(folder, logged, LAUNCHER, "simulate", "my sweep.yaml").succeeds();
        assertThat(linesFor(".kernel.VectorKernels "))
                .singleElement()
                .asString()
                .contains("shared objects file");

        Program.start(folder, logged, LAUNCHER, "run", "my sweep.yaml").succeeds();
        assertThat(linesFor(".kernel.VectorKernels "))
                .singleElement()
                .asString()
                .contains("shared objects file");
    }

    @Test
    void onlyAQueryOfFewRunsGoesWithoutTheOptimisingCompiler() throws Exception {
        Map<String, String> shown = Map.of("JAVA_OPTS", "-XX:+PrintCommandLineFlags");
        Path manifest = Files.createDirectory(folder.resolve("out")).resolve("manifest.json");

        for (int runs : List.of(9_999, 10_000)) {
            Files.writeString(manifest, "{\n  \"runs\" : " + runs + ",\n");
            Program sql = Program.start(folder, shown, LAUNCHER, "sql", "out", "select 1")
                    .exitsWith(2);
            assertThat((sql.out() + sql.err()).contains("TieredStopAtLevel=1")).isEqualTo(runs < 10_000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan", "simulate"})
    void loadsNoSparkClassEvenWhereThereAreSome(String command) throws Exception {
        String classPath = Program.JAR + ":" + Program.SPARK_HOME.resolve("jars/*");

        Program.start(
                        folder,
                        Program.jdk("java"),
                        "-Xlog:class+load:file=loaded.txt",
                        "-cp",
                        classPath,
                        "org.regretlab.internal.cli.Main",
                        command,
                        "my sweep.yaml")
                .succeeds();

        assertThat(linesFor("regretlab-jobs.jar")).isNotEmpty();
        assertThat(linesFor("/spark/jars/")).isEmpty();
    }

    private List<String> linesFor(String text) throws IOException {
        return Files.readAllLines(folder.resolve("loaded.txt")).stream()
                .filter(line -> line.contains(text))
                .toList();
    }
}
