package org.regretlab.internal.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regretlab.internal.python.Pythons.cost;
import static org.regretlab.internal.python.Pythons.fact;
import static org.regretlab.internal.python.Pythons.grid;
import static org.regretlab.internal.python.Pythons.play;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.PythonFiles;
import org.regretlab.internal.simulation.Outcome;

/** What a file or a run does to its process must reach no other. */
@Timeout(300)
class PythonIsolationTest {
    private static final String MINE = """
            import os, sys, weakref
            import numpy as np
            TOP

            class Mine:
                name = "mine"
                parameters = {"copy": 1}

                def __init__(self, problem, copy):
                    self.found = {}
                    INIT

                def act(self, output):
                    return -0.1 * output[:2]

                def facts(self):
                    return self.found
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsNumPy() {
        Pythons.assumeNumPy();
    }

    @Test
    void aFileThatIsNotUsedChangesNothing() throws IOException {
        Path other = Pythons.write(
                folder, "other.py", text("np.precision = 64", "pass").replace("\"mine\"", "\"other\""));
        Path mine = file("", "self.found['precision'] = getattr(np, 'precision', 32)");

        assertThat(fact(play(grid(PythonFiles.of(mine, other), "mine"), 0)[0], "precision"))
                .isEqualTo(32);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            os  | `'MINE' in os.environ`                   | os.environ['MINE'] = '1'
            os  | os.getcwd() == os.path.dirname(__file__) | os.chdir(os.path.dirname(__file__))
            jax | jax.numpy.ones(1).itemsize == 8          | jax.config.update('jax_enable_x64', True)
            """)
    void aSettingOfOneRunDoesNotReachTheNext(String module, String isSet, String set) throws IOException {
        Pythons.assumeModule(module);
        Path mine = file("", "import " + module + "; self.found['set'] = int(" + isSet + "); " + set);

        Outcome[] outcomes = play(grid(PythonFiles.of(mine), "{type: mine, copy: [1, 2, 3]}"), 0);

        assertThat(outcomes).extracting(outcome -> fact(outcome, "set")).containsOnly(0.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 / 0       | 1
            sys.exit(3) | 3
            None        | 0
            """)
    void aForkedChildEndsWhereItLeavesTheUsersCode(String last, int code) throws IOException {
        Path mine = file("", """
                if copy == 2:
                            child = os.fork()
                            if not child:
                                return LAST
                            self.found["code"] = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
                """.replace("LAST", last));

        Outcome[] outcomes = play(grid(PythonFiles.of(mine), "{type: mine, copy: [1, 2, 3]}"), 0);

        assertThat(fact(outcomes[1], "code")).isEqualTo(code);
        assertThat(outcomes).extracting(Pythons::cost).containsOnly(cost(outcomes[0]));
    }

    @Test
    void objectsInACycleAreFreedWhenTheirRunEnds() throws IOException {
        Path mine = file(
                "import gc; gc.disable(); alive = vars(np).setdefault('alive', weakref.WeakSet())",
                "self.me = self; alive.add(self); self.found['alive'] = len(alive)");

        Outcome[] outcomes = play(grid(PythonFiles.of(mine), "{type: mine, copy: [1, 2, 3]}"), 0);

        assertThat(outcomes).extracting(outcome -> fact(outcome, "alive")).containsOnly(1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"numpy", "jax.numpy"})
    void anyScalarServesAsAFactAndAsADefault(String module) throws IOException {
        Pythons.assumeModule(module);
        String text = text(
                        "import " + module + " as xp",
                        "self.found = dict(a=xp.array(0.5), b=xp.array(3), c=xp.array(2) > 1, d=xp.ones(1), e=copy)")
                .replace("\"copy\": 1", "\"copy\": xp.array(0.25)");

        Outcome outcome = play(grid(PythonFiles.of(Pythons.write(folder, "mine.py", text)), "mine"), 0)[0];

        assertThat(outcome.values().asMap())
                .as(outcome.message())
                .containsAllEntriesOf(Map.of("a", 0.5, "b", 3L, "c", 1L, "d", 1.0, "e", 0.25));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            multiprocessing | pool('spawn').submit(work, 3).result()
            multiprocessing | pool('forkserver').submit(work, 3).result()
            joblib          | joblib.Parallel(2)([joblib.delayed(work)(3)])[0]
            """)
    void aNewProcessCanImportTheFileAndItsNeighbours(String module, String call) throws IOException {
        Pythons.assumeModule(module);
        Pythons.write(folder, "helper.py", "FACTOR = 7\n");
        Path mine = file("""
                import concurrent.futures, helper, MODULE
                def pool(way):
                    return concurrent.futures.ProcessPoolExecutor(1, multiprocessing.get_context(way))
                def work(x):
                    return helper.FACTOR * x * __file__.endswith("mine.py")
                """.replace("MODULE", module), "self.found['work'] = " + call);

        assertThat(fact(play(grid(PythonFiles.of(mine).timeout(Duration.ofMinutes(2)), "mine"), 0)[0], "work"))
                .isEqualTo(21);
    }

    private Path file(String top, String init) throws IOException {
        return Pythons.write(folder, "mine.py", text(top, init));
    }

    private static String text(String top, String init) {
        return MINE.replace("TOP", top).replace("INIT", init);
    }
}
