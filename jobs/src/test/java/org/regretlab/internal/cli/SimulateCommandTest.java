package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.testing.Cli;

class SimulateCommandTest {
    @TempDir
    Path temp;

    private Path sweep;

    @BeforeEach
    void file() throws IOException {
        sweep = Files.writeString(temp.resolve("halving.yaml"), """
                seeds: 1
                horizon: 3
                system: {type: matrices, A: 0.5, B: 1, x0: [8]}
                disturbance: zero
                controllers: zero
                """);
    }

    private List<JsonNode> json(Object... options) throws IOException {
        String out = Cli.run(Stream.concat(Stream.of("simulate", sweep, "--format", "json"), Stream.of(options))
                        .toArray())
                .exits(0)
                .out();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out)
                .readAll();
    }

    @Test
    void aTraceHasARowForEachStepOfTheRun() throws IOException {
        JsonNode run = json().get(0);
        assertThat(run.path("total_cost").asDouble()).isEqualTo(64 + 16 + 4);
        assertThat(Cli.run("simulate", sweep, "--trace", "--format", "csv")
                        .exits(0)
                        .out()
                        .replace(run.path("run_id").asText(), "ID"))
                .isEqualTo("""
                run_id,label,t,cost,state_norm,control_norm,seed,config
                ID,zero,0,64.0,8.0,0.0,0,zero
                ID,zero,1,16.0,4.0,0.0,0,zero
                ID,zero,2,4.0,2.0,0.0,0,zero
                """);
    }

    @Test
    void rowsAreTheSameAndInTheSameOrderOnAnyNumberOfThreads() throws IOException {
        Files.writeString(sweep, """
                seeds: 3
                horizon: 60
                system: {states: 3, controls: 2}
                controllers: [{type: gpc, m: [2, 3], eta: [0.01, 0.1, 0.3]}, {type: osc, h: 2, m: 4, eta: tune}, lqr]
                tuning: {seeds: 2}
                """);

        assertThat(untimed("--threads", 5)).hasSize(24).isEqualTo(untimed("--threads", 1));
        assertThat(Cli.run("simulate", sweep, "--threads", 0).exits(2).err()).contains("--threads must be at least 1");
    }

    @Test
    void aSweepTooLargeToHoldAtOnceHasEveryRowInOrder() {
        Cli run = Cli.run("simulate", sweep, "--set", "seeds=7000", "--set", "comparators=lqr", "--format", "markdown");

        assertThat(run.exits(0).out().lines().skip(2).map(row -> row.split(" *\\| *", -1)[7]))
                .containsExactlyElementsOf(
                        IntStream.range(0, 7000).mapToObj(Integer::toString).toList());
    }

    private List<JsonNode> untimed(Object... options) throws IOException {
        List<JsonNode> rows = json(options);
        rows.forEach(row -> ((ObjectNode) row).remove("cpu_seconds"));
        return rows;
    }

    @Test
    void aDivergedRunIsAResult() throws IOException {
        JsonNode run = json("--set", "controllers={type: linear, K: 1e9}").get(0);
        assertThat(Stream.of("status", "total_cost", "regret")
                        .map(column -> run.path(column).textValue()))
                .containsExactly("diverged", "Infinity", "Infinity");
    }

    @Test
    void aFailedRunIsExitThree() throws IOException {
        Files.createFile(temp.resolve("fail-0"));
        String failing = "controllers={type: scripted, folder: '" + temp + "'}";
        assertThat(Cli.run("simulate", sweep, "--set", failing).exits(3).out()).contains("failed", "told to fail");
        assertThat(Cli.run("simulate", sweep, "--set", failing, "--trace")
                        .exits(3)
                        .err())
                .contains("told to fail");
    }

    @Test
    void anUnconvergedComparatorIsPointedOut() {
        assertThat(Cli.run(
                                "simulate",
                                sweep,
                                "--set",
                                "system=random",
                                "--set",
                                "disturbance=gaussian",
                                "--set",
                                "horizon=200",
                                "--set",
                                "comparators=[{type: best-linear, iterations: 1}]")
                        .exits(0)
                        .err())
                .contains("1 comparator solution did not converge");
    }

    @Test
    void needsNeitherSparkNorHadoop() throws Exception {
        Path log = temp.resolve("log");
        int code = Cli.fork(
                        log,
                        entry -> !entry.matches(".*(spark|hadoop|scala|parquet|avro)[^/]*\\.jar"),
                        "simulate",
                        sweep)
                .waitFor();
        assertThat(Files.readString(log)).contains("total_cost", " 84 ");
        assertThat(code).isZero();
    }
}
