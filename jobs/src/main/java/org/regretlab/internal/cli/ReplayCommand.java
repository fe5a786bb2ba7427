package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.replay.LocatedRun;
import org.regretlab.internal.replay.Replay;
import org.regretlab.internal.replay.RunMatrices;
import org.regretlab.internal.replay.RunSketch;
import org.regretlab.internal.report.ReplayFigure;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.simulation.StepObserver;
import org.regretlab.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        sortOptions = false,
        description = "Play one run of a result folder again, and print its steps, its matrices or its sweep file.")
@SuppressWarnings("NullAway.Init")
final class ReplayCommand extends FolderCommand implements Callable<Integer> {
    @Parameters(index = "1", paramLabel = "RUN_ID", description = "The run's id, or enough of its start.")
    String id;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Print a row a step, as table (the default), csv, json, latex or markdown.")
    @Nullable
    Format format;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the run beside its comparator, to a .svg, .pdf or .png file.")
    @Nullable
    Path plot;

    @Option(names = "--matrices", description = "Print A, B, K0, the final K or M and the comparators' gains as JSON.")
    boolean matrices;

    @Option(names = "--sweep", description = "Print a sweep file of this run alone, with tuned values written out.")
    boolean sweep;

    @Override
    public Integer call() {
        if (Stream.of(format != null, matrices, sweep).filter(given -> given).count() > 1) {
            throw new InputException(
                    "--format, --matrices and --sweep each print to standard output. Give one of them");
        }
        PlotFile figure = plot == null ? null : new PlotFile(plot);
        PrintWriter out = out();
        StoredRuns stored = new StoredRuns(openFolder());
        LocatedRun run = stored.find(id, spec);
        if (sweep) {
            out.print(run.sweepFile(stored.location()));
            if (figure == null) {
                return ExitCode.DONE;
            }
        }
        err().println(StoredRuns.describe(run.row()));
        Replay replay = new Replay(run, stored.scenario(run), this::warn);
        RunSketch sketch = new RunSketch(replay.scenario().system(), run.spec().horizon());
        Replay.Played played =
                play(replay, figure == null ? List.of() : List.of(sketch), out, PythonOptions.given(spec));
        if (played.asStored()) {
            err().println("As stored, it " + Replay.result(played.outcome()));
        }
        if (matrices) {
            out.println(Json.of(RunMatrices.of(replay, played)));
        }
        if (figure != null) {
            figure.write(ReplayFigure.of(replay, sketch), this::warn);
            err().println("Wrote " + plot);
        }
        return played.outcome().status() == Status.FAILED ? ExitCode.SOME_RUNS_FAILED : ExitCode.DONE;
    }

    /** The steps are printed if they are asked for, or if nothing else is. */
    private Replay.Played play(Replay replay, List<StepObserver> others, PrintWriter out, boolean logged) {
        if (format == null && (matrices || plot != null)) {
            return replay.play(others);
        }
        try (StepRows rows =
                new StepRows(Objects.requireNonNullElse(format, Format.TABLE), out, replay.scenario(), logged)) {
            List<StepObserver> all = new ArrayList<>(others);
            all.add(rows);
            return replay.play(all);
        }
    }
}
