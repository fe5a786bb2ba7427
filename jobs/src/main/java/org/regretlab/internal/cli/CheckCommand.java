package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.python.PythonChecks;
import org.regretlab.internal.sweep.grid.Grid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Test the parts of --python files: shapes, determinism, causality, derivatives and traits.",
        footer = "The problem is the sweep's first, and by default has 3 states and 2 controls.")
final class CheckCommand extends Subcommand implements Callable<Integer> {
    private static final String SMALL_SWEEP = "horizon: 200\nsystem: {states: 3, controls: 2}\ncontrollers: lqr\n";

    @Mixin
    private SweepOptions sweep = new SweepOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "A row a test, as csv or json; by default, lines of text.")
    private @Nullable Format format;

    @Override
    public Integer call() {
        Grid grid = sweep.read(FileSource.LOCAL, SMALL_SWEEP);
        if (grid.catalog().python().isEmpty()) {
            throw new InputException("check needs a file to test, as in `regretlab check --python mine.py`");
        }
        List<PythonChecks.Finding> findings = PythonChecks.of(grid);
        PrintWriter out = out();
        if (format == null) {
            findings.forEach(found -> out.println((found.ok() ? "ok      " : "FAILED  ") + found.kind() + " "
                    + found.part() + ", " + found.check() + ": " + found.message()));
        } else {
            try (RowPrinter rows = format.open(out, List.of("part", "kind", "check", "ok", "message"))) {
                findings.forEach(found ->
                        rows.print(List.of(found.part(), found.kind(), found.check(), found.ok(), found.message())));
            }
        }
        out.flush();
        return findings.stream().allMatch(PythonChecks.Finding::ok) ? ExitCode.DONE : ExitCode.OTHER;
    }
}
