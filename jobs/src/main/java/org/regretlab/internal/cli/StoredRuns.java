package org.regretlab.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.replay.LocatedRun;
import org.regretlab.internal.replay.RecordedSweep;
import org.regretlab.internal.replay.StoredRow;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.table.RunRow;
import org.regretlab.internal.table.ScenarioRow;
import org.regretlab.internal.text.OneLine;
import picocli.CommandLine.Model.CommandSpec;

/** Finds a folder's run by the start of its id. */
record StoredRuns(ResultFolder folder) {
    private static final int MOST_LISTED = 5;

    String location() {
        return folder.location();
    }

    /** The one run whose id starts so, with the types that the command was given. */
    LocatedRun find(String start, CommandSpec command) {
        StoredRow row = only(start.strip().toLowerCase(Locale.ROOT));
        FileSource files = Sessions.files(Sessions.hadoop());
        return new RecordedSweep(
                        row, folder.manifest().matrices(), location(), files, PythonOptions.catalog(command, files))
                .locate(folder.manifest().sweep());
    }

    StoredRow scenario(LocatedRun run) {
        return new StoredRow(
                folder.rows(ScenarioRow.TABLE.name(), "scenario_id", run.row().text("scenario_id"), 1).stream()
                        .findFirst()
                        .orElse(Map.of()));
    }

    /** Such as {@code Run 51c2...: osc(h=4), seed 3, T = 1000, on random system, linear signal, ...}. */
    static String describe(StoredRow run) {
        String setting = Role.SETTING.stream()
                .filter(role -> !run.text(role.key()).isEmpty())
                .filter(role -> role == Role.SYSTEM || !role.defaults().contains(run.text(role.key())))
                .map(role -> run.text(role.key()) + " " + role.key())
                .collect(Collectors.joining(", "));
        String tuned = run.text("tuned").isEmpty() ? "" : " tuned to " + run.text("tuned");
        return OneLine.of("Run " + run.text("run_id") + ": " + run.text("config") + tuned + "; seed " + run.text("seed")
                + ", T = " + run.text("horizon") + "; " + setting);
    }

    private StoredRow only(String start) {
        List<StoredRow> rows = start.matches("[0-9a-f]+")
                ? folder.rows(RunRow.TABLE.name(), "run_id", start, MOST_LISTED + 1).stream()
                        .map(StoredRow::new)
                        .toList()
                : List.of();
        if (rows.isEmpty()) {
            throw new InputException("No run in " + location() + " has an id that starts with '" + OneLine.of(start)
                    + "'. The report shows some ids, and `regretlab sql DIR 'select run_id, config, seed from runs'`"
                    + " all");
        }
        if (rows.size() > 1) {
            throw new InputException("Several runs in " + location() + " have an id that starts with '" + start
                    + "'. Give more of it:\n  "
                    + rows.stream().limit(MOST_LISTED).map(StoredRuns::describe).collect(Collectors.joining("\n  "))
                    + (rows.size() > MOST_LISTED ? "\n  and more" : ""));
        }
        return rows.get(0);
    }
}
