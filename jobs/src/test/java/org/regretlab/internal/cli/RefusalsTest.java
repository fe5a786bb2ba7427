package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Folders;

/** What {@code run} and {@code sql} refuse before Spark starts, with nothing touched. */
class RefusalsTest {
    @TempDir
    Path temp;

    private Path sweep;
    private Path out;

    @BeforeEach
    void files() throws IOException {
        sweep = Files.writeString(temp.resolve("sweep.yaml"), "controllers: lqr");
        out = temp.resolve("out");
    }

    @AfterEach
    void sparkNeverStarted() {
        assertThat(SparkEnv.get()).isNull();
    }

    private String refused(Object... args) throws IOException {
        Map<Path, String> before = Folders.snapshot(temp);
        String said = Cli.run(args).exits(2).err();
        assertThat(Folders.snapshot(temp)).isEqualTo(before);
        assertThat(said).doesNotContain("\tat ");
        return said;
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(out.resolve(name).getParent());
        Files.writeString(out.resolve(name), text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--partitions|0|at least 1",
                "--master|lokal|local[N]",
                "--master|local[0]|local[N]",
                "--set|seed=3|seeds",
                "--set|system={type: matrices, A: 2, B: 0}|stabil"
            })
    void badOptions(String option, String value, String said) throws IOException {
        assertThat(refused("run", sweep, "--out", out, option, value)).contains(said);
    }

    @Test
    void badLocations() throws IOException {
        assertThat(refused("run", temp.resolve("absent.yaml"), "--out", out)).contains("absent.yaml");
        assertThat(refused("run", sweep, "--out", sweep)).contains("is a file");
        assertThat(refused("run", sweep, "--out", "nosuch:///results")).contains("nosuch");
        assertThat(refused("run", sweep, "--out", "")).contains("neither a path nor a URI");
        assertThat(refused("sql", out, "select 1")).contains("does not exist");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "thesis.tex|text",
                "runs/part-00000.parquet|",
                "manifest.json|{\"name\": \"an app\", \"format_version\": 1}",
                "manifest.json|not JSON"
            })
    void aForeignFolder(String name, String text) throws IOException {
        write(name, Objects.toString(text, ""));
        assertThat(refused("run", sweep, "--out", out, "--recompute")).contains("not a regretlab result folder");
        assertThat(refused("sql", out, "select 1")).contains("no regretlab results");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"manifest.json|{\"product\": \"regretlab\", \"format_version\": 2}", "_regretlab/format-2|"})
    void aNewerFormat(String name, String text) throws IOException {
        write(name, Objects.toString(text, ""));
        assertThat(refused("run", sweep, "--out", out)).contains("format version 2", "later release");
        assertThat(refused("sql", out, "select 1")).contains("format version 2");
    }

    @Test
    void aFolderThatCannotBeMade() {
        assertThat(Cli.run("run", sweep, "--out", sweep.resolve("below"))
                        .exits(1)
                        .err())
                .contains("Cannot write " + sweep.resolve("below"))
                .doesNotContain("\tat ");
    }
}
