package org.regretlab.internal.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.regretlab.internal.python.Pythons.cost;
import static org.regretlab.internal.python.Pythons.fact;
import static org.regretlab.internal.python.Pythons.grid;
import static org.regretlab.internal.python.Pythons.play;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.PythonFiles;
import org.regretlab.Sweep;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.Plan;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class PythonControllerTest {
    private static final double PERCENT_1E_7 = 1e-5;

    private static final String PROPORTIONAL = """
            class Proportional:
                name = "proportional"
                parameters = {"gain": 0.1}

                def __init__(self, problem, gain):
                    self.gain = -gain * problem.B.T

                def act(self, state, disturbance):
                    return self.gain @ state
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsNumPy() {
        Pythons.assumeNumPy();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"stable", "unstable", "relu", "varying", "huber", "absolute", "capped-reward", "wrong-model"})
    void gpcInPythonMatchesTheOracle(String name) throws IOException {
        Path golden = Pythons.ROOT.resolve("lib/src/test/resources/golden").resolve(name);
        Map<?, ?> expected = (Map<?, ?>) new Load(LoadSettings.builder().build())
                .loadFromString(Files.readString(golden.resolve("expected.json")));
        Map<?, ?> gpc = (Map<?, ?>) ((Map<?, ?>) expected.get("runs")).get("gpc");

        Sweep sweep = Sweep.load(
                golden.resolve("sweep.yaml"),
                PythonFiles.of(Pythons.GPC),
                "controllers=[{type: my-gpc, m: 5, eta: 0.05}]");

        assertThat(cost(play(Grid.of(sweep), 0)[0]))
                .isCloseTo((Double) gpc.get("total_cost"), withinPercentage(PERCENT_1E_7));
    }

    /** So many states fill the pipe with a matrix, and the buffers with a frame. */
    @Test
    void theProblemIsTheModelAtAnySize() {
        Outcome[] outcomes = play(
                Grid.of(Sweep.builder()
                        .python(PythonFiles.of(Pythons.GPC))
                        .horizon(12)
                        .system("random", Map.of("states", 100, "controls", 2))
                        .model("perturbed", Map.of("error", 0.02))
                        .controller("my-gpc", Map.of("m", 2, "eta", 0.05))
                        .controller("gpc", Map.of("m", 2, "eta", 0.05))
                        .build()),
                0);

        assertThat(cost(outcomes[0])).isCloseTo(cost(outcomes[1]), withinPercentage(PERCENT_1E_7));
        assertThat(outcomes[0].values().asMap()).containsEntry("parameters", 400L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{type: varying, period: 3, Q: 2, R: 3}", "huber"})
    void underASensorEveryCostIsTaughtAsItWasCharged(String cost) throws IOException {
        PythonFiles python = file("""
                import numpy as np

                class Tally:
                    name = "tally"

                    def __init__(self, problem):
                        assert problem.C.tolist() == [[1, 0, 2]] and problem.Q.shape == (1, 1)
                        assert problem.noise == 0.5 and problem.horizon == 20
                        problem.Q *= 7
                        self.outputs, self.total = [], 0

                    def act(self, output):
                        self.outputs.append(output)
                        return [-0.01 * output[0], 1]

                    def learn(self, cost):
                        y = self.outputs[-1]
                        self.total += cost.value(y, (-0.01 * y[0], 1))

                    def facts(self):
                        return {"taught": self.total, "kept": len(np.unique(self.outputs))}
                """);

        Outcome outcome =
                play(grid(python, "tally", "cost=" + cost, "sensor={type: matrix, C: [[1, 0, 2]], noise: 0.5}"), 0)[0];

        assertThat(fact(outcome, "taught")).isCloseTo(cost(outcome), withinPercentage(1e-10));
        assertThat(fact(outcome, "kept")).isEqualTo(20);
    }

    @Test
    void aCostThatIsAskedOfJavaIsThatOfTheRightStep() throws IOException {
        Path cost = Pythons.write(folder, "cost.py", """
                class Rising:
                    name = "rising"

                    def value(self, t, x, u):
                        return (1 + t) * (x @ x + u @ u)
                """);

        Outcome[] outcomes =
                play(grid(PythonFiles.of(Pythons.GPC, cost), "[my-gpc, {type: gpc, m: 4}]", "cost=rising"), 0);

        assertThat(cost(outcomes[0])).isCloseTo(cost(outcomes[1]), withinPercentage(PERCENT_1E_7));
    }

    @Test
    void aSweepThatWasWrittenForAnotherTextIsRefused() {
        Grid grid = grid(PythonFiles.of(Pythons.GPC), "{type: my-gpc, source_hash: sha256-0123}");

        assertThatThrownBy(() -> Plan.of(grid)).hasMessageContainingAll("source_hash", "controller.py has changed");
    }

    @Test
    void aClassThatNeedsTheStateIsRefusedUnderASensor() throws IOException {
        Grid grid = grid(file(PROPORTIONAL), "proportional", "sensor=random");

        assertThatThrownBy(() -> Plan.of(grid)).hasMessageContainingAll("proportional", "state");
    }

    @Test
    void aDefaultDecidesTheKindOfItsParameter() throws IOException {
        PythonFiles python = file("""
                import numpy as np

                class Kinds:
                    name = "kinds"
                    parameters = {"x": 0.1, "n": np.int64(4), "word": "é", "flag": True, "cap": None, "K": np.eye(2)}

                    def __init__(self, problem, K, **others):
                        raise ValueError(f"{others} {K.tolist()}")

                    def act(self, output):
                        pass
                """);

        Outcome[] outcomes = play(
                grid(python, "[kinds, {type: kinds, x: -2, n: 0, word: Two, flag: no, cap: 3, K: [5, [[1, 2]]]}]"), 0);

        assertThat(outcomes[0].message())
                .endsWith("{'x': 0.1, 'n': 4, 'word': 'é', 'flag': True, 'cap': None} [[1.0, 0.0], [0.0, 1.0]]");
        assertThat(outcomes[1].message())
                .endsWith("{'x': -2.0, 'n': 0, 'word': 'Two', 'flag': False, 'cap': 3.0} [[5.0, 0.0], [0.0, 5.0]]");
        assertThat(outcomes[2].message()).endsWith("[[1.0, 2.0]]");
        assertThatThrownBy(() -> grid(python, "{type: kinds, n: 0.5}")).hasMessageContaining("a whole number");
    }

    @Test
    void aRunDependsOnItsSeedAndOnNoRunBeforeIt() throws IOException {
        Grid grid = grid(file("""
                import random
                import numpy as np
                runs = []

                class Draws:
                    name = "draws"
                    parameters = {"copy": 1}

                    def __init__(self, problem, copy):
                        runs.append(np.geterr()["over"])
                        np.seterr(over="raise")
                        self.draws = {"rng": problem.rng.normal(), "numpy": np.random.rand(), "plain": random.random()}

                    def act(self, output):
                        assert runs == ["warn"]
                        return np.zeros(2)

                    def facts(self):
                        return self.draws
                """), "{type: draws, copy: [1, 2]}", "seeds=2");

        Outcome[] first = play(grid, 0);
        Outcome[] second = play(grid, 1);

        for (String source : List.of("rng", "numpy", "plain")) {
            assertThat(fact(first[0], source)).isEqualTo(fact(first[1], source)).isNotEqualTo(fact(second[0], source));
        }
    }

    @Test
    void anEditChangesTheIdsOfItsOwnRunsAndNoOthers() throws IOException {
        Path mine = Pythons.write(folder, "mine.py", "import helper\n" + PROPORTIONAL);
        Pythons.write(folder, "helper.py", "def later():\n    from deeper import X\n");
        Pythons.write(folder, "deeper.py", "X = 1\n");
        List<String> before = ids(PythonFiles.of(mine, Pythons.GPC));

        Path moved = Files.copy(mine, folder.resolve("moved.py"));
        Pythons.write(folder, "unrelated.py", "X = 1\n");
        assertThat(ids(PythonFiles.of(Pythons.GPC, moved, mine).timeout(Duration.ofHours(1))))
                .isEqualTo(before);

        for (String edited : List.of("mine.py", "deeper.py")) {
            Pythons.write(folder, edited, Files.readString(folder.resolve(edited)) + "Y = 2\n");
            List<String> after = ids(PythonFiles.of(mine, Pythons.GPC));
            assertThat(after.get(0)).as(edited).isNotEqualTo(before.get(0));
            assertThat(after.subList(1, 3)).isEqualTo(before.subList(1, 3));
            before = after;
        }
    }

    @Test
    void eachSectionOfAFileHasAnIdentityOfItsOwn() throws IOException {
        String first = "# regretlab part: Proportional\nSCALE = 1\n" + PROPORTIONAL;
        String second = "# regretlab part: Child\n" + PROPORTIONAL
                + "class Child(Proportional):\n    name = 'my-gpc'\n    def learn(self, cost): SCALE\n";
        List<String> before = ids(file("# Two parts.\n\n" + first + second));

        assertThat(ids(file(second + "\n\n" + first))).isEqualTo(before);
        PythonFiles edited = file(first.replace("SCALE = 1", "SCALE = 2") + second);
        assertThat(ids(edited).get(0)).isNotEqualTo(before.get(0));
        assertThat(ids(edited).subList(1, 3)).isEqualTo(before.subList(1, 3));
        assertThat(play(grid(edited, "my-gpc"), 0)[0].message()).contains("mine.py:24: in learn, NameError");
    }

    @ParameterizedTest
    @ValueSource(strings = {"relu", "linear", "my-relu"})
    void learnMayAskForTheTrueJacobians(String signal) throws IOException {
        Path mine = Pythons.write(folder, "mine.py", """
                import numpy as np

                class Peeks:
                    name = "peeks"

                    def __init__(self, problem):
                        self.problem, self.checked = problem, 0

                    def act(self, state, disturbance):
                        self.state = state
                        return 0.1, -0.2

                    def learn(self, cost, jacobians):
                        A, B = jacobians()
                        if self.state.all():
                            np.testing.assert_allclose(A, self.problem.A * (LINEAR or self.state > 0), atol=1e-12)
                            np.testing.assert_allclose(B, self.problem.B, atol=1e-12)
                            self.checked += 1

                    def facts(self):
                        return {"checked": self.checked}
                """.replace("LINEAR", signal.equals("linear") ? "1" : "0"));

        Outcome outcome = play(grid(PythonFiles.of(mine, Pythons.TWINS), "peeks", "signal=" + signal), 0)[0];

        assertThat(fact(outcome, "checked")).isGreaterThanOrEqualTo(19);
        assertThat(outcome.values().flag("saw_jacobians")).isTrue();
    }

    /** It plays LQR. On the linear plant, what an expert learns does not depend on the controls that are played. */
    @Test
    void anExpertThatIsNotFollowedStillRecoversTheTrueDisturbances() throws IOException {
        PythonFiles python = file("""
                import numpy as np

                class Two:
                    name = "two"

                    def __init__(self, problem):
                        self.p, self.own, self.u, self.gap = problem, None, None, 0
                        self.lqr = problem.controller("lqr")
                        self.watching, self.simulated = (problem.controller("gpc", m=3) for _ in range(2))

                    def act(self, state, disturbance):
                        p = self.p
                        self.own = state if self.u is None else p.A @ self.own + p.B @ self.u + disturbance
                        self.u = self.simulated.act(self.own, disturbance)
                        self.learnt = self.watching.act(state, disturbance) - p.K0 @ state
                        self.gap = max(self.gap, np.abs(self.learnt - (self.u - p.K0 @ self.own)).max())
                        return self.lqr.act(state, disturbance)

                    def learn(self, cost):
                        self.watching.learn(cost)
                        self.simulated.learn(cost)

                    def facts(self):
                        return {"gap": self.gap, "learnt": np.abs(self.learnt).max()}
                """);

        Outcome outcome = play(grid(python, "two"), 0)[0];

        assertThat(fact(outcome, "learnt")).isGreaterThan(1e-3);
        assertThat(fact(outcome, "gap")).isLessThan(1e-12);
    }

    @Test
    void aKeptModuleCompilesOnceInAWorker() throws IOException {
        Pythons.assumeModule("jax");
        PythonFiles python = file("""
                import jax
                traces = vars(jax).setdefault("traces", [])

                @jax.jit
                def policy(gain, x):
                    traces.append(x)
                    return -gain * x[:2]

                class Jitted:
                    name = "jitted"
                    parameters = {"gain": 0.1}
                    keep_module = True

                    def __init__(self, problem, gain):
                        self.gain = gain

                    def act(self, output):
                        return policy(self.gain, output)

                    def facts(self):
                        return {"traces": len(traces)}
                """);

        assertThat(play(grid(python, "{type: jitted, gain: [0.1, 0.2, 0.3]}"), 0))
                .extracting(outcome -> fact(outcome, "traces"))
                .containsOnly(1.0);
    }

    @Test
    void aSweepCarriesEachFileWithItsOwnModules() throws Exception {
        Path[] files = new Path[2];
        for (int i = 0; i < files.length; i++) {
            Path own = Files.createDirectory(folder.resolve("folder" + i));
            Pythons.write(own, "base.py", PROPORTIONAL + "    def facts(self): return {'which': " + i + "}\n");
            files[i] = Pythons.write(own, "mine.py", "import base\nclass C(base.Proportional): name = 'c" + i + "'\n");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(grid(PythonFiles.of(files), "[c0, c1]"));
        }
        for (Path file : files) {
            Files.delete(file);
            Files.delete(file.resolveSibling("base.py"));
        }

        Outcome[] outcomes =
                play((Grid) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject(), 0);

        assertThat(outcomes).extracting(outcome -> fact(outcome, "which")).containsExactly(0.0, 1.0);
    }

    @Test
    void theTimeOfARunIncludesThatOfPython() throws IOException {
        PythonFiles python = file("""
                import time

                class Busy:
                    name = "busy"

                    def __init__(self, problem):
                        pass

                    def act(self, output):
                        end = time.process_time() + 0.01
                        while time.process_time() < end:
                            pass
                        return 0, 0
                """);

        assertThat(play(grid(python, "busy"), 0)[0].trajectory().cpuSeconds()).isGreaterThanOrEqualTo(0.2);
    }

    @Test
    void aControlThatIsNotFiniteDivergesAndDoesNotFail() throws IOException {
        PythonFiles python = file(PROPORTIONAL.replace("@ state", "@ state + float('nan')"));

        assertThat(play(grid(python, "proportional"), 0)[0].status()).isEqualTo(Status.DIVERGED);
    }

    private PythonFiles file(String text) throws IOException {
        return PythonFiles.of(Pythons.write(folder, "mine.py", text));
    }

    private static List<String> ids(PythonFiles python) {
        Grid grid = grid(python, "[proportional, my-gpc, lqr]");
        return IntStream.range(0, 3).mapToObj(i -> grid.config(i).id()).toList();
    }
}
