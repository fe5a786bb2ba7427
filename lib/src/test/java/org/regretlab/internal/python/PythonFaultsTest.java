package org.regretlab.internal.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.regretlab.internal.python.Pythons.cost;
import static org.regretlab.internal.python.Pythons.grid;
import static org.regretlab.internal.python.Pythons.play;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.PythonFiles;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.catalog.CarriedType;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Status;

class PythonFaultsTest {
    /** Its lines 10, 15, 20 and 24 are the statement under test, which runs in the method that {@code fails} names. */
    private static final String FAULTY = """
            import ctypes, os, sys, time
            import numpy as np

            class Faulty:
                name = "faulty"
                parameters = {"fails": "never", "copy": 1}
                def __init__(self, problem, fails, copy):
                    self.fails, self.t, self.cost = fails, 0, None
                    if fails == "init":
                        STATEMENT

                def act(self, state, disturbance):
                    self.t += 1
                    if self.fails == "act" and self.t == 4:
                        STATEMENT
                    return np.full(2, 0.1)

                def learn(self, cost):
                    if self.fails == "learn" and self.t == 20:
                        STATEMENT
                    self.cost = cost
                def facts(self):
                    if self.fails == "facts":
                        STATEMENT
                    return {}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            init  | quadratic | raise ValueError('no')      | 10: in __init__, ValueError: no
            act   | quadratic | 1 / 0                       | 15: in act, ZeroDivisionError: division by zero (after 3 steps)
            act   | quadratic | np.linalg.inv(np.zeros((2, 2))) | 15: in act, LinAlgError: Singular matrix
            act   | quadratic | sys.exit(4)                 | 15: in act, SystemExit: 4
            act   | quadratic | input()                     | 15: in act, EOFError
            learn | quadratic | assert False                | 20: in learn, AssertionError (after 20 steps)
            learn | huber     | assert False                | 20: in learn, AssertionError (after 20 steps)
            act   | quadratic | return state                | 12: what act returns must have shape (2,), but has shape (3,) (after 3 steps)
            act   | quadratic | return np.zeros((2, 1))     | 12: what act returns must have shape (2,), but has shape (2, 1)
            act   | quadratic | return 1.0                  | 12: what act returns must have shape (2,), but has shape ()
            act   | quadratic | return                      | 12: what act returns must be real numbers of shape (2,), but is None
            act   | quadratic | return np.ones(2) * 1j      | 12: what act returns must be real numbers of shape (2,), but holds complex128
            learn | huber     | cost.gradient([0], [0, 0])  | 20: in learn, ValueError: the cost's x must have shape (3,), but has shape (1,)
            learn | huber     | self.cost.value(0, 0)       | 20: in learn, RuntimeError: a cost is valid only during the call of learn
            facts | quadratic | return {'a': 'b'}           | 22: facts must return a dict of numbers by name, but returned {'a': 'b'}
            act   | quadratic | ctypes.string_at(0)         | 15: in act, Python crashed: Segmentation fault (after 3 steps)
            init  | quadratic | os._exit(7)                 | 10: in __init__, Python ended with exit code 7
            act   | quadratic | os.kill(os.getpid(), 9)     | 4: Python was killed, perhaps for lack of memory (after 3 steps)
            """)
    void aFaultFailsItsRunAloneAndNamesItsLine(String method, String cost, String statement, String message)
            throws IOException {
        Path file = faulty(statement);

        Outcome[] outcomes = play(
                grid(
                        PythonFiles.of(file),
                        "[faulty, {type: faulty, fails: " + method + "}, {type: faulty, copy: 2}]",
                        "cost=" + cost),
                0);

        assertThat(outcomes).extracting(Outcome::status).containsExactly(Status.OK, Status.FAILED, Status.OK);
        assertThat(outcomes[1].message()).startsWith(file + ":" + message);
        assertThat(cost(outcomes[2])).isEqualTo(cost(outcomes[0]));
    }

    /** The first holds the interpreter's lock in native code, and the second keeps the pipes busy. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            act   | sum(range(10**18))                         | 15: in act
            learn | while True: cost.value([0, 0, 0], [0, 0])  | 20: in learn
            """)
    void aStepThatNeverAnswersFailsItsRunAlone(String method, String statement, String place) throws IOException {
        Path file = faulty(statement);
        PythonFiles python = PythonFiles.of(file);

        Outcome hung = play(
                grid(python.timeout(Duration.ofSeconds(2)), "{type: faulty, fails: " + method + "}", "cost=huber"), 0)[
                0];

        assertThat(hung.status()).isEqualTo(Status.FAILED);
        assertThat(hung.message()).startsWith(file + ":" + place + ", Python gave no answer in 2 s. If it needs");
        assertThat(play(grid(python, "faulty"), 0)[0].status()).isEqualTo(Status.OK);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            def learn(self, cost):   | def learn(self, cost)     | :18: SyntaxError
            import numpy as np       | import no_such_module     | :2: ModuleNotFoundError: No module named 'no_such_module'. Install it for
            import numpy as np       | os.abort()                | :2: Python crashed: Aborted
            def act(                 | def play(                 | : it defines no controller
            def act(                 | def step(                 | :4: cannot call Faulty(shape, eta, fails, copy)
            name = "faulty"          | pass                      | :4: Faulty has no name for sweep files
            "faulty"                 | "gpc"                     | :4: the class is named 'gpc', which is taken
            "faulty"                 | "My Own"                  | :4: the class is named 'My Own': use lower-case letters
            "copy": 1                | "copy": [1, 2]            | :4: the default of copy must be a finite float
            "copy": 1                | "copy": np.inf            | :4: the default of copy must be a finite float
            "copy": 1                | "label": 1                | :4: 'label' cannot name a parameter
            problem, fails, copy     | problem, fails            | :4: cannot call Faulty(problem, fails, copy)
            self, state, disturbance | self, t, state, noise     | :12: write act(self, state, disturbance), or act(self, output)
            learn(self, cost)        | learn(self)               | :18: write learn(self, cost)
            """)
    void aFaultyFileIsRefusedBeforeAnyWork(String right, String wrong, String message) throws IOException {
        Pythons.assumeNumPy();
        Path file = Pythons.write(folder, "mine.py", FAULTY.replace(right, wrong));

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> grid(PythonFiles.of(file), "lqr"))
                .withMessageStartingWith(file + message);
    }

    @Test
    void aFileInUtf16IsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("mine.py"), FAULTY, StandardCharsets.UTF_16);

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> grid(PythonFiles.of(file), "lqr"))
                .withMessageStartingWith(file + ": it is UTF-16");
    }

    @Test
    void aMissingFileIsNamed() {
        Path file = folder.resolve("absent.py");

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> grid(PythonFiles.of(file), "lqr"))
                .withMessageStartingWith(file + ": there is no such Python file");
    }

    @Test
    void aMissingInterpreterIsNamedOnlyIfAFileNeedsIt() {
        String absent = folder.resolve("python9").toString();

        refusalOf(absent).withMessageContainingAll("'" + absent + "' cannot be started", "PYSPARK_PYTHON");
        assertThat(new PythonLoader(FileSource.LOCAL, new PythonRuntime(absent, Duration.ofMinutes(1))).load(List.of()))
                .isEmpty();
    }

    @Test
    void aMissingNumPyIsNamed() throws IOException {
        Pythons.assumeNumPy();

        refusalOf(script("exec '" + Pythons.INTERPRETER + "' -I -S \"$@\""))
                .withMessageContainingAll("cannot import NumPy", "No module named 'numpy'", "PYSPARK_PYTHON");
    }

    @Test
    void anInterpreterThatIsNotPythonIsNamed() throws IOException {
        refusalOf(script("exit 5")).withMessageContainingAll("ended with exit code 5", "PYSPARK_PYTHON");
    }

    @Test
    void aScriptThatPrintsAndThenStartsPythonServes() throws IOException {
        Pythons.assumeNumPy();

        assertThat(load(script("printf 'activating'; '" + Pythons.INTERPRETER + "' \"$@\"; exit $?")))
                .extracting(CarriedType::name)
                .containsExactly("my-gpc");
    }

    private Path faulty(String statement) throws IOException {
        Pythons.assumeNumPy();
        return Pythons.write(folder, "mine.py", FAULTY.replace("STATEMENT", statement));
    }

    private String script(String line) throws IOException {
        Path script = Pythons.write(folder, "interpreter", "#!/bin/sh\n" + line + "\n");
        return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"))
                .toString();
    }

    private static ThrowableAssertAlternative<InputException> refusalOf(String interpreter) {
        return assertThatExceptionOfType(InputException.class).isThrownBy(() -> load(interpreter));
    }

    private static List<CarriedType> load(String interpreter) {
        return new PythonLoader(FileSource.LOCAL, new PythonRuntime(interpreter, Duration.ofMinutes(1)))
                .load(List.of(Pythons.GPC.toString()));
    }
}
