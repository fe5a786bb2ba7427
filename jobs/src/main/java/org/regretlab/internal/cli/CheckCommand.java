package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.api.Settings;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.python.PythonChecks;
import org.regretlab.internal.python.PythonPart;
import org.regretlab.internal.python.PythonType;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.ScenarioSpec;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.SweepEntry;
import org.regretlab.internal.sweep.grid.TuneLimits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Test the parts of --python files: shapes, determinism, causality, derivatives and traits.",
        footer = "The problem is the sweep's first, and by default has 3 states and 2 controls.")
final class CheckCommand implements Callable<Integer> {
    private static final String SMALL_SWEEP = "horizon: 200\nsystem: {states: 3, controls: 2}\ncontrollers: lqr\n";
    private static final double ETA = 0.01;

    @Mixin
    private SweepOptions sweep = new SweepOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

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
        Scenario scenario = Scenario.of(withoutPython(grid));
        List<PythonChecks.Finding> findings = grid.catalog().python().stream()
                .flatMap(type -> PythonChecks.of(type.part(), settings(grid, type), scenario).stream())
                .toList();
        PrintWriter out = spec.commandLine().getOut();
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

    /** The first scenario with defaults in the place of its Python parts, so that one's fault is not laid on the others. */
    private static ScenarioSpec withoutPython(Grid grid) {
        ScenarioSpec spec = grid.scenario(0).spec();
        for (Role role : Role.SETTING) {
            if (grid.section(role).cell(0).entry().axes().stream()
                    .anyMatch(axis -> axis.name().endsWith(PythonPart.SOURCE_HASH))) {
                spec = spec.with(
                        role.key(),
                        Choice.of(Objects.requireNonNull(
                                role.types(grid.catalog()).get(role.defaults().get(0)))));
            }
        }
        return spec;
    }

    /** A part's defaults, and over them the values of the first entry that names it, but for those that are tuned. */
    private static Settings settings(Grid grid, PythonType type) {
        boolean nested = type.part().kind.equals("optimizer");
        String prefix = nested ? PythonPart.OF_OPTIMIZER : "";
        Map<String, Object> values = new HashMap<>(Map.of("eta", ETA));
        Settings.defaults(type).asMap().forEach((name, value) -> values.put(prefix + name, value));
        Stream.of(Role.values())
                .flatMap(role -> grid.section(role).entries().stream())
                .filter(entry -> nested
                        ? has(entry, "optimizer", type.name())
                        : entry.type().equals(type.name()))
                .filter(entry ->
                        has(entry, prefix + PythonPart.SOURCE_HASH, values.get(prefix + PythonPart.SOURCE_HASH)))
                .findFirst()
                .ifPresent(entry -> entry.axes().forEach(axis -> {
                    Object first = axis.values().get(0).content();
                    if (!(first instanceof TuneLimits) && !first.equals("theory")) {
                        values.put(axis.name(), first);
                    }
                }));
        return Settings.of(values);
    }

    private static boolean has(SweepEntry entry, String name, @Nullable Object value) {
        return entry.axes().stream()
                .anyMatch(axis -> axis.name().equals(name)
                        && axis.values().get(0).content().equals(value));
    }
}
