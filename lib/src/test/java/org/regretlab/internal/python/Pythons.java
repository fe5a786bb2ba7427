package org.regretlab.internal.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.regretlab.PythonFiles;
import org.regretlab.Sweep;
import org.regretlab.internal.hindsight.ComparatorResult;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.sweep.grid.Grid;

/** What the tests of Python share. */
final class Pythons {
    static final Path ROOT = Path.of(System.getProperty("regretlab.root"));

    /** The controller that {@code init --python} writes. */
    static final Path GPC = ROOT.resolve("jobs/src/main/resources/org/regretlab/internal/cli/controller.py");

    /** Built-in types, written again in Python. */
    static final Path TWINS = ROOT.resolve("lib/src/test/resources/python/twins.py");

    static final String INTERPRETER = PythonRuntime.of(Duration.ofMinutes(1)).interpreter();

    private static final boolean HAS_NUMPY = succeeds("import numpy");

    private Pythons() {}

    static void assumeNumPy() {
        String reason = INTERPRETER + " is missing or has no NumPy. Install it, or set PYSPARK_PYTHON";
        assertThat(HAS_NUMPY || !Boolean.getBoolean("regretlab.requirePython"))
                .as(reason)
                .isTrue();
        assumeTrue(HAS_NUMPY, reason);
    }

    /** For a package that CI's interpreter need not have. */
    static void assumeModule(String module) {
        String name = module.replaceFirst("\\..*", "");
        assumeTrue(
                succeeds("import importlib.util as u; exit(not u.find_spec('" + name + "'))"),
                INTERPRETER + " has no " + name);
    }

    static Path write(Path folder, String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Three states and two controls, for 20 steps, unless an override says otherwise. */
    static Grid grid(PythonFiles python, String controllers, String... overrides) {
        return Grid.of(Sweep.parse(
                "{seeds: 1, horizon: 20, system: {states: 3, controls: 2}, controllers: " + controllers + "}",
                python,
                overrides));
    }

    /** The outcome of each config on a scenario. */
    static Outcome[] play(Grid grid, int scenario) {
        Outcome[] outcomes = new Outcome[grid.configCount()];
        Lab.runAll(
                Scenario.of(grid.scenario(scenario).spec()),
                IntStream.range(0, outcomes.length)
                        .mapToObj(i -> grid.config(i).choice())
                        .toList(),
                (i, outcome) -> outcomes[i] = outcome);
        return outcomes;
    }

    /** The cost of the first comparator, on the first scenario and for the first config. */
    static double solve(Grid grid) {
        ComparatorResult result = Comparators.solve(
                Scenario.of(grid.scenario(0).spec()),
                grid.comparators().get(0),
                grid.config(0).choice());
        assertThat(result.curve()).as(result.note()).isNotNull();
        return result.curve().total();
    }

    static double cost(Outcome outcome) {
        assertThat(outcome.trajectory()).as(outcome.message()).isNotNull();
        return outcome.trajectory().curve().total();
    }

    static double fact(Outcome outcome, String name) {
        assertThat(outcome.trajectory()).as(outcome.message()).isNotNull();
        return outcome.values().number(name);
    }

    private static boolean succeeds(String code) {
        try {
            return new ProcessBuilder(INTERPRETER, "-c", code).start().waitFor() == 0;
        } catch (IOException | InterruptedException absent) {
            return false;
        }
    }
}
