package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;

/** Classes whose parameters declare no bounds: a factor near 1, a negative gain, and an optimizer's own. */
class TunedPythonTest {
    private static final Path CASES = Path.of(System.getProperty("regretlab.root"), "jobs/src/test/resources/tuning");

    @ParameterizedTest
    @CsvSource({"near-one, 286.6005", "negative-default, 339.79", "nested, 498"})
    void theChoiceCostsNoMoreThanTheDefault(String name, double ofDefault, @TempDir Path temp) throws IOException {
        Path folder = CASES.resolve(name);
        Cli simulated = Cli.run(
                "simulate",
                folder.resolve("sweep.yaml"),
                "--python",
                folder.resolve("controller.py"),
                "--format",
                "csv");
        assumeFalse(simulated.err().matches("(?s).*(cannot be started|cannot import NumPy).*"), simulated.err());
        Path runs =
                Files.writeString(temp.resolve("runs.csv"), simulated.exits(0).out());

        assertThat(Duck.column("select total_cost from '" + runs + "' where label = 'tuned'"))
                .singleElement()
                .satisfies(cost -> assertThat((Double) cost).isLessThanOrEqualTo(ofDefault));
    }
}
