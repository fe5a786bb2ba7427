package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;
import org.regretlab.testing.Folders;
import org.regretlab.testing.Jobs;
import org.regretlab.testing.LocalSpark;

/** Two folders, whose input files are deleted as soon as they have been run. */
class ReplayCommandTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static final Path FORMAT_ONE =
            Path.of(System.getProperty("regretlab.root"), "jobs/src/test/resources/format-1/out");
    private static final Matrix A = Matrix.of(new double[] {1.05, 0.3}, new double[] {0, 0.7});
    private static final Matrix B = Matrix.column(0.2, 1);
    private static final int STEPS = 450;
    private static final String RECORDED = "disturbance = 'weather'";

    @TempDir
    static Path stored;

    private static Path out;
    private static Path sensed;

    @TempDir
    Path temp;

    @BeforeAll
    static void runAndDeleteTheInputs() throws IOException {
        out = stored.resolve("out");
        sensed = stored.resolve("sensed");
        Path a = Files.writeString(stored.resolve("A.csv"), "1.05,0.3\n0,0.7\n");
        Path w = Files.writeString(
                stored.resolve("w.csv"),
                IntStream.range(0, STEPS)
                        .mapToObj(t -> t + "," + wind(t) + "," + Math.cos(t) + "\n")
                        .collect(Collectors.joining("", "time,wind,rain\n", "")));
        new Jobs(SPARK, out).run("""
                seeds: 1
                horizon: %d
                system: {type: matrices, A: '%s', B: [0.2, 1], x0: [1, -1], label: a_b & 50%%}
                disturbance: [{type: file, path: '%s', columns: [rain, wind], label: weather}, gaussian, uniform]
                controllers:
                  - {type: osc, m: 8, h: tune, eta: tune}
                  - {type: gpc, m: 2, eta: [0.01, 0.1]}
                  - {type: gpc, label: wild, m: 2, eta: 1e6, optimizer: ogd}
                  - lqr
                  - {type: scripted, folder: '%s'}
                comparators: [lqr, best-linear, offline]
                tuning: {seeds: 1, budget: 12}
                """.formatted(STEPS, a, w, stored));
        new Jobs(SPARK, sensed).run("""
                seeds: 1
                horizon: 40
                system: {type: matrices, A: '%s', B: [0.2, 1]}
                model: {type: perturbed, error: 0.02}
                sensor: {type: matrix, C: [[1, 0.5]]}
                controllers: [lqg, {type: grc, m: 3}]
                comparators: lqr
                """.formatted(a));
        Files.delete(a);
        Files.delete(w);
    }

    private static double wind(int t) {
        return Math.sin(t / 7.0);
    }

    private static Object cell(Path folder, String column, String where) {
        return Duck.column("select " + column + " from " + Duck.from(folder, "runs") + " where " + where
                        + " order by config desc")
                .get(0);
    }

    private static String id(String label) {
        return (String) cell(out, "run_id", RECORDED + " and label = '" + label + "'");
    }

    private static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The output of a replay that is the stored run. */
    private static String replayed(Path folder, Object id, Object... flags) {
        Cli replay = Cli.run(Stream.concat(Stream.of("replay", folder, id), Stream.of(flags))
                        .toArray())
                .exits(0);
        assertThat(replay.err()).contains("As stored").doesNotContain("warning");
        return replay.out();
    }

    private static List<JsonNode> steps(Path folder, Object id) {
        return replayed(folder, id, "--format", "json")
                .lines()
                .map(ReplayCommandTest::json)
                .toList();
    }

    /** A list of rows, or a list as a column. */
    private static Matrix matrix(JsonNode node) {
        return node.get(0).isArray()
                ? Matrix.generate(
                        node.size(),
                        node.get(0).size(),
                        (i, j) -> node.get(i).get(j).doubleValue())
                : Matrix.generate(node.size(), 1, (i, j) -> node.get(i).doubleValue());
    }

    private static void assertClose(Matrix found, Matrix expected) {
        assertThat(found.minus(expected).norm()).isLessThan(1e-10 * (1 + expected.norm()));
    }

    private static void assertFollowsThePlant(List<JsonNode> steps) {
        for (int t = 1; t < steps.size(); t++) {
            JsonNode last = steps.get(t - 1);
            assertThat(steps.get(t).get("t").intValue()).isEqualTo(t);
            assertClose(
                    matrix(steps.get(t).get("x")),
                    A.times(matrix(last.get("x")))
                            .plus(B.times(matrix(last.get("u"))))
                            .plus(matrix(last.get("w"))));
        }
    }

    private static double squared(JsonNode vector) {
        return Math.pow(matrix(vector).norm(), 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"osc", "gpc", "lqr", "scripted"})
    void theFolderAloneGivesTheDynamicsAndTheStoredCost(String label) {
        List<JsonNode> steps = steps(out, id(label).substring(0, 8));

        assertThat(steps).hasSize(STEPS);
        assertFollowsThePlant(steps);
        assertThat(matrix(steps.get(0).get("x"))).isEqualTo(Matrix.column(1, -1));
        assertThat(matrix(steps.get(9).get("w"))).isEqualTo(Matrix.column(Math.cos(9), wind(9)));
        double total = (Double) cell(out, "total_cost", "run_id = '" + id(label) + "'");
        assertThat(steps.stream()
                        .mapToDouble(step -> step.get("cost").doubleValue())
                        .sum())
                .isCloseTo(total, withinPercentage(1e-10));
        assertThat(steps.stream()
                        .mapToDouble(step -> squared(step.get("x")) + squared(step.get("u")))
                        .sum())
                .isCloseTo(total, withinPercentage(1e-10));
    }

    @Test
    void theMatricesHaveTheGainOfRiccatisIteration() {
        Matrix value = Matrix.identity(2);
        Matrix gain = Matrix.zeros(1, 2);
        for (int i = 0; i < 500; i++) {
            Matrix pushed = B.transpose().times(value);
            gain = pushed.times(A).times(-1 / (1 + pushed.times(B).get(0, 0)));
            value = Matrix.identity(2).plus(A.transpose().times(value).times(A.plus(B.times(gain))));
        }
        JsonNode matrices = json(replayed(out, id("lqr"), "--matrices"));

        assertThat(matrix(matrices.get("A"))).isEqualTo(A);
        assertThat(matrix(matrices.get("B"))).isEqualTo(B);
        for (JsonNode found : List.of(matrices.get("K0"), matrices.get("K"), matrices.at("/comparators/lqr"))) {
            assertClose(matrix(found), gain);
        }
        assertThat(matrices.at("/comparators/offline").isNull()).isTrue();
        assertThat(matrices.has("M")).isFalse();
    }

    @Test
    void theBestGainCostsWhatTheRegretSays() {
        Matrix gain = matrix(json(replayed(out, id("lqr"), "--matrices")).at("/comparators/best-linear"));
        Matrix x = Matrix.column(1, -1);
        double total = 0;
        for (int t = 0; t < STEPS; t++) {
            Matrix u = gain.times(x);
            total += Math.pow(x.norm(), 2) + Math.pow(u.norm(), 2);
            x = A.times(x).plus(B.times(u)).plus(Matrix.column(Math.cos(t), wind(t)));
        }
        assertThat((Double) cell(out, "total_cost - regret_best_linear", "run_id = '" + id("lqr") + "'"))
                .isCloseTo(total, withinPercentage(1e-8));
    }

    @Test
    void theFinalWeightsAreThoseThatTheNextStepWouldPlay() throws IOException {
        String id = (String) cell(out, "run_id", "disturbance = 'gaussian' and label = 'gpc'");
        JsonNode matrices = json(replayed(out, id, "--matrices"));
        List<JsonNode> steps = steps(out, id);
        JsonNode last = steps.get(STEPS - 1);
        Matrix newest = matrix(last.get("w"));
        Matrix older = matrix(steps.get(STEPS - 2).get("w"));
        Matrix next = A.times(matrix(last.get("x")))
                .plus(B.times(matrix(last.get("u"))))
                .plus(newest);
        Matrix weights = matrix(matrices.get("M"));
        Matrix control = matrix(matrices.get("K0"))
                .times(next)
                .plus(weights.block(0, 0, 1, 2).times(newest))
                .plus(weights.block(0, 2, 1, 2).times(older));

        Path sweep = Files.writeString(
                temp.resolve("one.yaml"), Cli.run("replay", out, id, "--sweep").out());
        List<String> longer = Cli.run(
                        "simulate", sweep, "--set", "horizon=" + (STEPS + 1), "--trace", "--format", "json")
                .exits(0)
                .out()
                .lines()
                .toList();
        assertThat(json(longer.get(0)).get("config").asText()).isEqualTo("gpc");
        assertThat(json(longer.get(STEPS)).get("control_norm").doubleValue())
                .isCloseTo(control.norm(), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"osc", "gpc"})
    void theSweepOfOneRunWorksFromAnotherFolder(String label) throws IOException {
        String text = Cli.run("replay", out, id(label), "--sweep").exits(0).out();
        Path sweep = Files.writeString(temp.resolve("one.yaml"), text);
        String rows = Cli.run("simulate", sweep, "--format", "json").exits(0).out();

        assertThat(text).doesNotContain("tune");
        assertThat(rows).hasLineCount(1);
        for (String column : List.of("total_cost", "regret", "eta")) {
            assertThat(json(rows).get(column).doubleValue())
                    .isEqualTo(cell(out, column, "run_id = '" + id(label) + "'"));
        }
        assertThat(json(rows).get("run_id").asText().equals(id(label))).isEqualTo(label.equals("gpc"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lqg", "grc"})
    void underASensorAndAWrongModelTheStepsAreTheTruths(String label) {
        Object id = cell(sensed, "run_id", "label = '" + label + "'");
        List<JsonNode> steps = steps(sensed, id);
        JsonNode matrices = json(replayed(sensed, id, "--matrices"));

        assertFollowsThePlant(steps);
        steps.forEach(step ->
                assertClose(matrix(step.get("y")), matrix(matrices.get("C")).times(matrix(step.get("x")))));
        assertThat(matrix(matrices.get("A"))).isEqualTo(A).isNotEqualTo(matrix(matrices.get("A_model")));
        assertThat(matrices.get("K0")).isNotEqualTo(matrices.at("/comparators/lqr"));
        // The first estimate is F y, and M is still zero.
        assertThat(replayed(sensed, id, "--format", "csv")).startsWith("t,cost,x_0,x_1,u_0,w_0,w_1,y_0\n0,");
        assertClose(
                matrix(steps.get(1).get("u")),
                matrix(matrices.get("K0"))
                        .times(matrix(matrices.get("F")))
                        .times(matrix(steps.get(1).get("y"))));
    }

    @Test
    void aDivergedRunIsShownUpToItsEnd() {
        String message = (String) cell(out, "message", "run_id = '" + id("wild") + "'");
        assertThat(message)
                .startsWith("diverged at step " + steps(out, id("wild")).size() + ":");
        replayed(out, id("wild"), "--matrices", "--plot", temp.resolve("wild.svg"));
        assertThat(temp.resolve("wild.svg")).content().contains("ends at step");
    }

    @Test
    void theFigureHasTheStoredRegretAndFewerPointsThanSteps() throws IOException {
        Path numbers = temp.resolve("run.csv");
        assertThat(replayed(out, id("osc"), "--plot", numbers)).isEmpty();
        String table = "read_csv('" + numbers + "')";

        assertThat(Duck.column("select distinct quantity from " + table))
                .containsExactlyInAnyOrder(
                        "state x[0]",
                        "state x[1]",
                        "control u[0]",
                        "norm of all 2 states",
                        "norm of the control",
                        "cost of a step",
                        "regret so far",
                        "norm of M");
        assertThat(Duck.column("select count(*) from " + table + " where quantity = 'cost of a step' group by series"))
                .as("the run's means and largest values, and the comparator's means")
                .containsExactly(STEPS / 2L, STEPS / 2L, STEPS / 2L);
        assertThat(Duck.column("select count(*) = 100 and max(x) - min(x) = 99 and max(x) = " + (STEPS - 1)
                        + " and count(ci_low) = 0 from " + table + " where quantity = 'state x[0]' group by series"))
                .as("the last steps one by one, and no band")
                .containsExactly(true, true);
        assertThat((Double)
                        Duck.column("select value from " + table + " where quantity like 'regret%' and x = " + STEPS)
                                .get(0))
                .isCloseTo((Double) cell(out, "regret", "run_id = '" + id("osc") + "'"), withinPercentage(1e-7));
        replayed(out, id("osc"), "--plot", temp.resolve("run.pdf"));
        assertThat(Files.readAllBytes(temp.resolve("run.pdf"))).startsWith('%', 'P', 'D', 'F');
    }

    @Test
    void aRunThatComesOutOtherwiseIsPointedOut() throws IOException {
        Path marker = Files.createFile(stored.resolve("fail-0"));
        try {
            assertThat(Cli.run("replay", out, id("scripted")).exits(3).err())
                    .contains("warning: this is not the run that was stored", "told to fail", "but it cost ");
        } finally {
            Files.delete(marker);
        }
    }

    @Test
    void theFoldersSweepFileResumesWithTheSameTables() throws IOException {
        Path moved = Folders.copy(out, temp.resolve("moved"));
        assertThat(Cli.run("run", moved.resolve("sweep.yaml"), "--out", moved)
                        .exits(0)
                        .out())
                .contains("18 reused, 0 computed");
        assertThat(Duck.rows("select * from " + Duck.from(moved, "runs") + " except select * from "
                        + Duck.from(out, "runs")))
                .isEmpty();
        assertThat(moved.resolve("sweep.yaml")).hasSameTextualContentAs(out.resolve("sweep.yaml"));
    }

    @Test
    void aMissingOrChangedInputIsNamedAndStopsOnlyItsOwnRuns() throws IOException {
        Path older = Folders.copy(out, temp.resolve("older"));
        List<Path> inputs;
        try (Stream<Path> files = Files.list(older.resolve("inputs"))) {
            inputs = files.toList();
        }
        for (Path input : inputs) {
            byte[] bytes = Files.readAllBytes(input);
            bytes[bytes.length - 8] ^= 1;
            Files.write(input, bytes);
        }
        assertThat(Cli.run("replay", older, id("lqr")).exits(2).err()).contains("w.csv", "was changed in inputs/");
        for (Path input : inputs) {
            Files.delete(input);
        }
        assertThat(Cli.run("replay", older, id("lqr")).exits(2).err())
                .contains("w.csv[rain wind] (450x2 #", "disturbance.path", "is not in the folder", "Run the original");
        assertFollowsThePlant(steps(older, cell(older, "run_id", "disturbance = 'uniform' and label = 'lqr'")));
    }

    @Test
    void everyRunOfFormatOneIsPlayedAsStored() {
        List<Object> ids = Duck.column("select run_id from " + Duck.from(FORMAT_ONE, "runs"));
        assertThat(ids).hasSize(32).allSatisfy(id -> replayed(FORMAT_ONE, id));
    }

    @Test
    void badArgumentsAreRefusedWithARemedy() {
        String shared = (String)
                Duck.column("select left(run_id, 1) from " + Duck.from(out, "runs") + " group by 1 having count(*) > 1")
                        .get(0);
        assertThat(Cli.run("replay", out, shared).exits(2).err())
                .contains("Several runs", "Give more", "Run " + shared);
        for (String unknown : List.of("", "osc", "0".repeat(21))) {
            assertThat(Cli.run("replay", out, unknown).exits(2).err()).contains("No run in", "select run_id");
        }
        assertThat(Cli.run("replay", out, id("lqr"), "--matrices", "--sweep")
                        .exits(2)
                        .err())
                .contains("Give one of them");
        for (Path figure : List.of(temp.resolve("a.gif"), temp.resolve("none/a.svg"))) {
            assertThat(Cli.run("replay", out, id("lqr"), "--plot", figure)
                            .exits(2)
                            .err())
                    .startsWith("error: ")
                    .contains(figure.toString());
        }
    }

    @Test
    void aDamagedTableIsNotReplayed() throws IOException {
        Path damaged = Folders.copy(sensed, temp.resolve("damaged"));
        Path part = damaged.resolve("runs").toFile().listFiles()[0].toPath();
        byte[] bytes = Files.readAllBytes(part);
        bytes[bytes.length / 2] ^= 1;
        Files.write(part, bytes);
        assertThat(Cli.run("replay", damaged, "0").exits(1).err()).contains(part.toString(), "damaged");
    }

    @Test
    void sqlComparesFoldersUnderTheirNames() {
        String query = "select max(system) as system, (select count(*) from Seen_runs) as seen,"
                + " (select count(*) from old_summary) as old from runs";
        assertThat(Cli.run(
                                "sql",
                                out,
                                query,
                                "--with",
                                "seen=" + sensed,
                                "--with",
                                "Old=" + FORMAT_ONE,
                                "--format",
                                "latex")
                        .exits(0)
                        .out())
                .containsIgnoringWhitespaces("{lrr}", "a\\_b \\& 50\\% & 2 & 16 \\\\");
        assertThat(Cli.run("sql", out, "select * from seen.runs", "--with", "seen=" + sensed)
                        .exits(2)
                        .err())
                .contains("seen_runs");
        assertThat(Cli.run("sql", out, query, "--with", sensed).exits(2).err()).contains("expected NAME=DIR");
        assertThat(Cli.run("sql", out, query, "--with", "a=" + out, "--with", "A=" + out)
                        .exits(2)
                        .err())
                .contains("two folders 'a'");
    }
}
