package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.internal.engine.Phase;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.engine.SweepJob;
import org.regretlab.internal.simulation.Ticker;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.table.ResultCounts;
import org.regretlab.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description =
                "Run a sweep on Spark, write its tables and its report, and print the leaders. Run again, it resumes.")
@SuppressWarnings("NullAway.Init")
final class RunCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    SweepOptions sweep;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The result folder, as a path or a URI. By default notebooks-out/<name>.")
    @Nullable
    String folder;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. By default spark-submit's, or else local[*].")
    @Nullable
    String master;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Cut the work into N tasks. By default its size decides.")
    @Nullable
    Integer partitions;

    @Option(names = "--recompute", description = "Compute everything afresh, even what the folder has.")
    boolean recompute;

    @Option(names = "--no-report", description = "Write only the tables: no leaders, page or figures.")
    boolean noReport;

    @Mixin
    JsonOption json;

    @Override
    public Integer call() {
        if (partitions != null && partitions < 1) {
            throw new InputException("--partitions must be at least 1, not " + partitions);
        }
        return OnSpark.run(this);
    }

    /** A class of its own, so that Spark is loaded only when this command runs. */
    private static final class OnSpark {
        @SuppressWarnings("try")
        static int run(RunCommand command) {
            Sessions.logging(command.verbose());
            Sessions.checkMaster(command.master);
            var hadoop = Sessions.hadoop();
            Grid grid = command.sweep.read(Sessions.files(hadoop));
            String location = command.folder != null ? command.folder : "notebooks-out/" + grid.name();
            OptionalInt partitions =
                    command.partitions == null ? OptionalInt.empty() : OptionalInt.of(command.partitions);
            try (ProgressDisplay display =
                            new ProgressDisplay(command.err(), ProgressDisplay.errorIsTerminal(), System::nanoTime);
                    Ticker ticking = new Ticker("bar", Duration.ofMillis(250), display::tick);
                    SweepJob job = SweepJob.prepare(grid, location, hadoop, display);
                    Interruption ignored = new Interruption(display, job);
                    Sessions session = Sessions.open(command.master, command.verbose())) {
                display.expect(Phase.TABLES, Phase.TABLES.seconds(grid.runCount()));
                display.expect(Phase.REPORT, command.noReport ? 0 : Phase.REPORT.seconds(grid.runCount()));
                SweepJob.Finished finished = job.run(session.spark(), partitions, command.recompute);
                SweepJob.Findings findings = command.noReport
                        ? new SweepJob.Findings(List.of(), false)
                        : job.report(session.spark(), finished.folder());
                display.finish();
                PrintWriter out = command.out();
                if (command.json.chosen()) {
                    out.println(Json.of(fields(finished, findings)));
                } else {
                    print(finished, findings, out);
                }
                out.flush();
                return finished.counts().clean() ? ExitCode.DONE : ExitCode.SOME_RUNS_FAILED;
            }
        }

        private static void print(SweepJob.Finished finished, SweepJob.Findings findings, PrintWriter out) {
            findings.leaders().forEach(out::println);
            ResultCounts counts = finished.counts();
            out.println();
            out.println("Runs:    " + counts.runs() + " (" + finished.reused() + " reused, "
                    + (counts.runs() - finished.reused()) + " computed; " + counts.diverged() + " diverged, "
                    + counts.failed() + " failed)");
            if (finished.trials() > 0) {
                out.println("Trials:  " + finished.trials() + " (" + finished.reusedTrials() + " reused, "
                        + (finished.trials() - finished.reusedTrials()) + " computed)");
            }
            out.println("Tables:  " + finished.folder().location() + " ("
                    + String.join(", ", finished.folder().tableNames()) + ")");
            if (findings.written()) {
                out.println("Report:  " + finished.folder().location() + "/report.html");
            }
        }

        private static Map<String, @Nullable Object> fields(SweepJob.Finished finished, SweepJob.Findings findings) {
            ResultCounts counts = finished.counts();
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("folder", finished.folder().location());
            fields.put("tables", finished.folder().tableNames());
            fields.put("report", findings.written() ? finished.folder().location() + "/report.html" : null);
            fields.put("runs", counts.runs());
            fields.put("reused", finished.reused());
            fields.put("computed", counts.runs() - finished.reused());
            fields.put("diverged", counts.diverged());
            fields.put("failed", counts.failed());
            fields.put("trials", finished.trials());
            fields.put("reused_trials", finished.reusedTrials());
            fields.put("findings", findings.leaders());
            return fields;
        }
    }
}
