package org.regretlab.internal.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.regretlab.internal.python.Pythons.cost;
import static org.regretlab.internal.python.Pythons.fact;
import static org.regretlab.internal.python.Pythons.grid;
import static org.regretlab.internal.python.Pythons.play;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.PythonFiles;
import org.regretlab.api.Trait;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.Plan;

@Timeout(300)
class PythonPartFaultsTest {
    /** Line 9 is the statement under test. It runs from step 10 on, for a run whose controls are large. */
    private static final String PART = """
            import os, time
            import numpy as np

            class Mine:
                name = "mine"
                def __init__(self, problem): self.A, self.B = problem.A, problem.B
                def METHOD:
                    if t >= 10 and np.abs(u).max() > 50:
                        STATEMENT
                    return RESULT
                EXTRA
            """;

    private static final String MOVE = "move(self, t, x, u, w)";
    private static final String MOVED = "x @ self.A.T + u @ self.B.T + w";

    /** They play as one group, in which only the last one's controls grow large. */
    private static final String GROUP = "{type: gpc, m: 2, eta: [1e-3, 2e-3, 3e-3, 4e-3, 5e-3, 6e-3, 7e-3, 8e-3, 300]}";

    @TempDir
    Path folder;

    @BeforeEach
    void needsNumPy() {
        Pythons.assumeNumPy();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signal | false | 1 / 0             | 9: in move, ZeroDivisionError: division by zero (after 1
            signal | true  | 1 / 0             | 9: in move, ZeroDivisionError
            signal | false | return x * np.nan | 7: move returned NaN (after 1
            signal | false | return u          | 7: what move returns must have shape (3,), but has shape (2,)
            signal | true  | return x[0]       | 7: what move returns must have shape (1, 3), but has shape (3,)
            signal | false | os._exit(3)       | 9: in move, Python ended with exit code 3
            signal | false | time.sleep(600)   | 9: in move, Python gave no answer in 2 s
            cost   | false | 1 / 0             | 9: in value, ZeroDivisionError
            cost   | false | return np.nan     | 7: value returned NaN
            cost   | false | return x          | 7: what value returns must have shape (), but has shape (3,)
            """)
    void aFaultInAGroupFailsItsOwnRunAndNamesItsLine(String key, boolean batched, String statement, String message)
            throws IOException {
        Path file = key.equals("signal")
                ? part(MOVE, statement, MOVED, batched ? "batched = True" : "")
                : part(
                        "value(self, t, x, u)",
                        statement,
                        "x @ x + u @ u",
                        "def gradient(self, t, x, u): return 2 * x, 2 * u");

        Outcome[] outcomes = play(grid(PythonFiles.of(file).timeout(Duration.ofSeconds(2)), GROUP, key + "=mine"), 0);

        assertThat(outcomes[8].status()).isEqualTo(Status.FAILED);
        assertThat(outcomes[8].message()).startsWith(file + ":" + message);
        Outcome[] healthy = play(grid(PythonFiles.of(), GROUP), 0);
        for (int run = 0; run < 8; run++) {
            assertThat(cost(outcomes[run]) / cost(healthy[run])).isBetween(1 - 1e-9, 1 + 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            draw(self, t)               | [1, 1, 1] if t < 5 else [1, 1] | disturbance=mine | 7: what draw returns must have shape (3,)
            draw(self, t)               | [1, 1, np.nan]                 | disturbance=mine | 7: draw returned NaN at step 0
            features(self, disturbance) | 1 / 0                          | controllers=mine | 10: in features, ZeroDivisionError
            features(self, disturbance) | np.eye(2)                      | controllers=mine | 7: features must return a vector
            features(self, disturbance) | [1] * (1 + disturbance.any())  | controllers=mine | 7: what features returns must have shape (1,)
            """)
    void aFaultThatAllRunsMeetFailsThemAndNotThePlan(String method, String result, String use, String message)
            throws IOException {
        Path file = Pythons.write(
                folder, "mine.py", text(method, "pass", result, "").replace("t >= 10", "False"));
        Grid grid = grid(PythonFiles.of(file), "osc", use);

        assertThat(Plan.of(grid)).isNotNull();
        assertThat(play(grid, 0)[0].message()).startsWith(file + ":" + message);
    }

    @Test
    void aSeriesOfTheHorizonsLengthIsEnough() throws IOException {
        Path file = Pythons.write(
                folder,
                "mine.py",
                text("draw(self, t)", "pass", "np.ones((20, 3))[t]", "").replace("t >= 10", "False"));

        assertThat(cost(play(grid(PythonFiles.of(file), "osc", "disturbance=mine"), 0)[0]))
                .isEqualTo(cost(play(grid(PythonFiles.of(), "osc", "disturbance=constant"), 0)[0]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            signal | move(self, t, x, u, w) | np.tanh(x) + w   | traits = {"linear"}         | 4: it says that it is linear, but
            signal | move(self, t, x, u, w) | x / (2 + t) + w  | traits = {"time-invariant"} | 4: it says that it is time-invariant, but
            signal | move(self, t, x, u, w) | x                | traits = {"stable"}         | 4: traits must be a set among
            signal | move(self, x, u)       | x                | pass                        | 7: write move(self, t, x, u, w)
            cost   | value(self, t, x, u)   | np.random.rand() | pass                        | 4: value gave two results
            """)
    void whatWouldGiveWrongNumbersIsRefusedBeforeAnyWork(
            String key, String method, String result, String extra, String message) throws IOException {
        Path file = part(method, "pass", result, extra);

        assertThatThrownBy(() -> Plan.of(grid(PythonFiles.of(file), "lqr", key + "=mine")))
                .hasMessageContaining(file + ":" + message);
    }

    /** Each run has its own object, its own run of the file, and its own global generators. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "np.random.normal(size=3)",
                "__import__('random').random()",
                "0.1 * len(seen := globals().setdefault('past', [])) + (seen.append(t) or 0)"
            })
    void aRunIsTheSameInAGroupAsAlone(String noise) throws IOException {
        PythonFiles python = PythonFiles.of(part(MOVE, "pass", MOVED + " + (" + noise + ")", ""));

        Grid grid = grid(python, GROUP, "signal=mine");

        assertThat(cost(play(grid, 0)[2]))
                .isEqualTo(cost(play(grid(python, "{type: gpc, m: 2, eta: 3e-3}", "signal=mine"), 0)[0]));
        assertThat(Scenario.of(grid.scenario(0).spec()).parts().traits()).doesNotContain(Trait.DIFFERENTIABLE);
    }

    @Test
    void aLateDrawFromAGlobalGeneratorIsNoSilentFault() throws IOException {
        PythonFiles python = PythonFiles.of(part(MOVE, "pass", MOVED + " + (t > 12 and np.random.rand())", ""));

        assertThat(play(grid(python, GROUP, "signal=mine"), 0))
                .allSatisfy(outcome -> assertThat(outcome.message()).endsWith("Draw from problem.rng"));
    }

    @Test
    void eachKindHasItsOwnStreamAndNothingOutlivesItsPass() throws IOException {
        Path file = Pythons.write(folder, "mine.py", """
                import os, weakref
                import numpy as np
                shared = vars(np).setdefault("shared", {"alive": weakref.WeakSet(), "draws": set(), "pids": set()})

                class Base:
                    def __init__(self, problem):
                        self.me = self
                        shared["alive"].add(self)
                        shared["draws"].add((self.name, problem.rng.random()))

                class Plant(Base):
                    name = "plant"
                    def move(self, t, x, u, w): return np.tanh(x) + u.sum() + w

                class Wind(Base):
                    name = "wind"
                    def draw(self, t): return np.ones(3)

                class Counter(Base):
                    name = "counter"
                    def act(self, output): return 0, 0
                    def facts(self):
                        draws = dict(shared["draws"])
                        return {"alive": len(shared["alive"]), "streams": len(set(draws.values())), "pid": os.getpid()}
                """);
        Grid grid = grid(
                PythonFiles.of(file),
                "counter",
                "signal=plant",
                "disturbance=wind",
                "comparators={type: best-linear, iterations: 3}");
        Outcome before = play(grid, 0)[0];

        assertThat(Pythons.solve(grid)).isPositive();

        Outcome after = play(grid, 0)[0];
        assertThat(fact(after, "streams")).isEqualTo(3);
        assertThat(fact(after, "alive"))
                .as("itself, its plant and the plant's twin for derivatives")
                .isLessThanOrEqualTo(3);
        assertThat(fact(after, "pid")).isEqualTo(fact(before, "pid"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem.controller("gcp")         | unknown type 'gcp'
            problem.controller("gpc", h=2)    | h: unknown key
            problem.controller("gpc", m=0.5)  | a whole number
            problem.controller("gpc").learn(0)| gpc learns only from the cost that your own learn was given
            """)
    void aBuiltInControllerIsCheckedAtTheLineThatAsks(String call, String message) throws IOException {
        Path file = Pythons.write(
                folder,
                "mine.py",
                "class Mine:\n name = 'mine'\n def act(self, y): pass\n def __init__(self, problem):\n  " + call);

        assertThat(play(grid(PythonFiles.of(file), "mine"), 0)[0].message())
                .startsWith(file + ":5: in __init__, ")
                .contains(message);
    }

    /** Such files ran when only controllers were parts. */
    @Test
    void aControllersHelpersMayLookLikeParts() throws IOException {
        Path file = Pythons.write(folder, "mine.py", """
                class Adam:
                    name = "adam"
                    def step(self, weights, gradient): pass

                class Filter:
                    name = "filter"
                    def apply(self, y): pass

                class Mine:
                    name = "mine"
                    def __init__(self, problem): pass
                    def act(self, output): return 0, 0
                    def log(self, text): raise ValueError
                    def applied(self): raise ValueError
                    def learn(self, cost, loud=False): assert loud is False
                """);

        assertThat(play(grid(PythonFiles.of(file), "[mine, {type: osc, optimizer: adam}]"), 0))
                .extracting(Outcome::status)
                .containsOnly(Status.OK);
    }

    private Path part(String method, String statement, String result, String extra) throws IOException {
        return Pythons.write(folder, "mine.py", text(method, statement, result, extra));
    }

    private static String text(String method, String statement, String result, String extra) {
        return PART.replace("METHOD", method)
                .replace("STATEMENT", statement)
                .replace("RESULT", result)
                .replace("EXTRA", extra);
    }
}
