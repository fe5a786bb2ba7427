package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;
import org.regretlab.testing.LocalSpark;

class PythonCommandsTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static final String PROPORTIONAL = """
            import time

            class Proportional:
                name = "proportional"
                parameters = {"gain": 0.1, "pause": 0}

                def __init__(self, problem, gain, pause):
                    self.gain, self.pause = -gain * problem.B.T, pause

                def act(self, state, disturbance):
                    time.sleep(self.pause)
                    return self.gain @ state
            """;

    private static final Path TWINS =
            Path.of(System.getProperty("regretlab.root"), "lib/src/test/resources/python/twins.py");

    @TempDir
    Path folder;

    private Path sweep;
    private Path gpc;
    private Path mine;

    @BeforeEach
    void init() throws IOException {
        sweep = folder.resolve("sweep.yaml");
        gpc = folder.resolve("controller.py");
        mine = Files.writeString(folder.resolve("mine.py"), PROPORTIONAL);
        Cli.run("init", "--python", folder).exits(0);
    }

    @Test
    void initWritesBothFilesOrNeither() throws IOException {
        assertThat(Cli.run("init", "--python", folder.resolve("other.yaml"))
                        .exits(2)
                        .err())
                .contains(gpc + " exists");
        assertThat(Cli.run("init", "--python", folder.resolve("other.py"))
                        .exits(2)
                        .err())
                .contains(sweep + " exists");
        assertThat(folder).isDirectoryNotContaining("glob:**other.*");

        Cli.run("init", "--python", folder.resolve("new/own.py")).exits(0);
        assertThat(folder.resolve("new/own.py")).hasSameTextualContentAs(gpc);
        assertThat(folder.resolve("new/sweep.yaml")).hasSameTextualContentAs(sweep);
    }

    @Test
    void aSweepFileAloneRunsNoCode() {
        assertThat(Cli.run("plan", sweep).exits(2).err()).contains("unknown type 'my-gpc'", "--python");
    }

    @Test
    void theFlagStandsBeforeOrAfterAnyCommand() {
        assumeNumPy();

        assertThat(Cli.run("--python", gpc, "list", "--python=" + mine).exits(0).out())
                .contains("my-gpc: GPC in NumPy", "proportional", "gain = 0.1");
        assertThat(Cli.run("plan", "--python", gpc + "," + mine, sweep).exits(0).out())
                .contains("my-gpc");
        Cli.run("filters", "--gamma", 0.1, "--m", 4, "--h", 2, "--python", mine).exits(0);
    }

    @Test
    void planNamesASyntaxError() throws IOException {
        assumeNumPy();
        Files.writeString(mine, PROPORTIONAL.replace("disturbance):", "disturbance)"));

        assertThat(Cli.run("plan", sweep, "--python", mine).exits(2).err())
                .startsWith("error: " + mine + ":10: SyntaxError");
    }

    @Test
    void theTimeLimitIsSettable() {
        assumeNumPy();
        String[] slow = {"--set=controllers={type: proportional, pause: 3600}", "--set=seeds=1"};

        assertThat(Cli.run("simulate", sweep, "--python", mine, "--python-timeout", 0.3, slow[0], slow[1])
                        .exits(3)
                        .out())
                .contains("Python gave no answer in 0.3 s");
        assertThat(Cli.run("list", "--python-timeout", 0).exits(2).err()).contains("must be above 0");
    }

    @Test
    void aSweepIsTunedOnSparkAndAnEditRecomputesItsOwnRuns() throws IOException {
        assumeNumPy();
        Files.writeString(sweep, """
                seeds: 2
                horizon: 60
                system: {states: 3, controls: 2}
                comparators: lqr
                tuning: {seeds: 1, budget: 14}
                controllers: [{type: my-gpc, m: 2, eta: tune}, {type: gpc, m: 2, eta: tune}, proportional]
                """);
        Path out = folder.resolve("out");
        Object[] run = {"run", sweep, "--python", gpc, "--python", mine, "--out", out};

        assertThat(Cli.run(run).exits(0).out()).contains("0 reused, 6 computed");
        assertThat(Duck.column("select count(*) from " + Duck.from(out, "runs") + " a join " + Duck.from(out, "runs")
                        + " b using (scenario_id, eta) where a.label = 'my-gpc' and b.label = 'gpc'"
                        + " and abs(a.total_cost / b.total_cost - 1) < 1e-7"))
                .containsExactly(2L);

        Object id = Duck.column("select run_id from " + Duck.from(out, "runs") + " where label = 'proportional'")
                .get(0);
        Cli.run("replay", out, id, "--python", mine).exits(0);
        assertThat(Cli.run("replay", out, id).exits(2).err()).contains("--python");

        Files.writeString(mine, PROPORTIONAL.replace("-gain", "-2 * gain"));
        Cli.run("replay", out, id, "--python", mine).exits(2);
        assertThat(Cli.run(run).exits(0).out()).contains("4 reused, 2 computed");
    }

    @Test
    void partsOfEveryKindAreTunedStoredAndReplayed() throws IOException {
        assumeNumPy();
        Files.copy(TWINS, mine, StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(sweep, """
                seeds: 1
                horizon: 30
                system: {states: 3, controls: 2}
                cost: my-huber
                signal: my-relu
                disturbance: {type: my-constant, plus: gaussian}
                comparators: lqr
                tuning: {seeds: 1, budget: 4}
                controllers: {type: lags, m: 2, optimizer: [adam, {type: my-adam, beta: {tune: {from: 0.5, to: 0.9}}}]}
                """);
        Path out = folder.resolve("out");
        String runs = Duck.from(out, "runs");
        Cli.run("run", sweep, "--python", mine, "--out", out).exits(0);

        assertThat(Duck.column(
                        "select count(*) from " + runs + " where abs(metrics['cost_sum'] / total_cost - 1) < 1e-12"
                                + " and metrics['time_max'] = 29 and metrics['time_sum'] = 435"))
                .containsExactly(2L);
        Object id = Duck.column(
                        "select run_id from " + runs + " where optimizer = 'my-adam' and tuned like 'optimizer.beta=%'")
                .get(0);
        List<String> steps = Cli.run("replay", out, id, "--python", mine, "--format", "json")
                .exits(0)
                .out()
                .lines()
                .toList();
        assertThat(steps).hasSize(30);
        assertThat(steps.get(0)).contains("\"log\":{\"seen\":1.0,\"stepped\":1.0,\"first\":[[");
        assertThat(steps.get(29)).contains("\"log\":{\"seen\":30.0,\"stepped\":30.0,");

        Files.writeString(mine, Files.readString(mine) + "# edited\n");
        assertThat(Cli.run("replay", out, id, "--python", mine).exits(2).err()).contains("has been edited since");
    }

    @Test
    void checkPassesSoundParts() {
        assumeNumPy();

        assertThat(Cli.run("check", "--python", TWINS, "--python", gpc).exits(0).out())
                .contains(
                        "cost my-huber, derivatives: gradient agrees",
                        "signal my-linear, linear",
                        "optimizer batched-adam, batched",
                        "controller expert, determinism");
        assertThat(Cli.run("check").exits(2).err()).contains("--python");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            value(self, t, x, u): return x @ x     | def gradient(self, t, x, u): return 2.001 * x, 0 * u       | derivatives    | 6: gradient is wrong at 30 of 30
            move(self, t, x, u, w): return x[::-1] | def jacobians(self, *at): return np.eye(3), np.zeros((3, 2)) | derivatives  | 6: jacobians is wrong
            move(self, t, x, u, w): return x.clip(-9, 9) + w | traits = {'linear'}                              | linear         | 5: it says that it is linear
            move(self, t, x, u, w): return x * (t < 150) | traits = {'time-invariant'}                          | time-invariant | 5: it says that it is time-invariant
            apply(self, t, u): return u.clip(-50, 50) | traits = {'unlimited'}                                  | unlimited      | 5: it says that it is unlimited
            react(self, t, x, u): return x         | traits = {'oblivious'}                                     | oblivious      | 5: it says that it is oblivious
            draw(self, t): return np.random.default_rng().normal(size=3) | pass                                 | determinism    | 5: two objects gave different results
            act(self, y): return np.random.rand(2) | pass                                                       | determinism    | 5: it has hidden randomness
            apply(self, t, u): return u / np.abs(u).max() | batched = True                                      | batched        | 5: a run gives other results in a group
            features(self, w): return w if w.any() else [0] | pass                                              | shapes         | 5: what features returns must have shape (1,)
            """)
    void checkCatchesAFaultAndNamesItsLine(String method, String more, String check, String message)
            throws IOException {
        assumeNumPy();
        Files.writeString(
                mine,
                "import numpy as np\nclass Mine:\n name = 'mine'\n def __init__(self, problem): pass\n def " + method
                        + "\n " + more + "\n");

        assertThat(Cli.run("check", "--python", mine, "--format", "json")
                        .exits(1)
                        .out()
                        .lines()
                        .filter(row -> row.contains("\"ok\":false")))
                .singleElement()
                .asString()
                .contains("\"check\":\"" + check + "\"", mine + ":" + message);
    }

    private void assumeNumPy() {
        String refusal = Cli.run("list", "--python", gpc).err();
        assumeFalse(
                refusal.matches("(?s).*(cannot be started|cannot import NumPy).*")
                        && !Boolean.getBoolean("regretlab.requirePython"),
                refusal);
    }
}
