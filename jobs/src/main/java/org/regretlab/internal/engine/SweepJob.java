package org.regretlab.internal.engine;

import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.regretlab.api.InputException;
import org.regretlab.internal.analysis.QuerySession;
import org.regretlab.internal.analysis.Selection;
import org.regretlab.internal.report.Report;
import org.regretlab.internal.store.ClaimedFolder;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.internal.store.Workspace;
import org.regretlab.internal.sweep.grid.Choices;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.GridUnits;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.sweep.plan.UnitCosts;
import org.regretlab.internal.table.ResultCounts;
import org.regretlab.internal.text.OneLine;
import org.regretlab.internal.tuning.Tuner;

/** One run of a sweep into a folder, from the checks to the report. */
public final class SweepJob implements AutoCloseable {
    /** What a run came to. */
    public record Finished(ResultFolder folder, ResultCounts counts, long reused, long trials, long reusedTrials) {}

    /**
     * What is said about the tables.
     *
     * @param leaders the lines that name each label's best config
     * @param written whether there is a report
     */
    public record Findings(List<String> leaders, boolean written) {}

    private final Grid grid;
    private final Plan plan;
    private final ClaimedFolder folder;
    private final Listener listener;

    private SweepJob(Grid grid, Plan plan, ClaimedFolder folder, Listener listener) {
        this.grid = grid;
        this.plan = plan;
        this.folder = folder;
        this.listener = listener;
    }

    /**
     * Checks the sweep and claims the folder, with no Spark session yet.
     *
     * @throws InputException if either is refused; nothing has then been written
     */
    public static SweepJob prepare(Grid grid, String location, Configuration hadoop, Listener listener) {
        Plan plan = Plan.of(grid);
        if (!plan.autoChoice().isEmpty()) {
            listener.note("The " + plan.autoChoice());
        }
        plan.warnings().forEach(listener::warning);
        return new SweepJob(grid, plan, ClaimedFolder.take(location, hadoop, listener::note), listener);
    }

    /**
     * Computes what is missing, and replaces the tables.
     *
     * @param partitions the tasks to cut the work into; empty to choose by its size
     * @throws UncheckedIOException if the folder cannot be read or written
     */
    public Finished run(JavaSparkContext spark, OptionalInt partitions, boolean recompute) {
        SparkSession sql = QuerySession.open(spark, grid.runCount());
        QuerySession.warmUp(sql);
        Grid sweep = grid;
        Workspace place = folder.workspace();
        try (LazyBroadcast<Workspace> workspace = new LazyBroadcast<>(spark, Workspace.class, () -> place);
                LazyBroadcast<Grid> shipped = new LazyBroadcast<>(spark, Grid.class, () -> sweep)) {
            Computation computation = new Computation(spark, workspace, partitions, listener);
            KeptResults kept = new KeptResults(spark, workspace, folder);
            Tuner tuner = new TuningRounds(spark, shipped, computation, listener)
                    .finish(recompute ? Map.of() : kept.trials(grid));
            Choices choices = tuner.choices();
            try (LazyBroadcast<GridUnits> units =
                            new LazyBroadcast<>(spark, GridUnits.class, () -> new GridUnits(shipped.get(), choices));
                    LazyBroadcast<JournalKeys> keys =
                            new LazyBroadcast<>(spark, JournalKeys.class, () -> new JournalKeys(units.get()))) {
                BitSet finished = recompute ? new BitSet() : kept.finished(keys);
                kept.newDamage().ifPresent(listener::warning);
                long reused = computeAllBut(finished, units, computation);

                listener.begin(Phase.TABLES);
                eraseFigures();
                TablePublisher.Published published = new TablePublisher(folder, workspace, plan)
                        .publish(kept, keys, tuner.searches(), sql, listener);
                published.counts().warnings().forEach(listener::warning);
                kept.newDamage().ifPresent(listener::warning);
                compact(kept);
                return new Finished(published.tables(), published.counts(), reused, tuner.trials(), tuner.reused());
            }
        } catch (Exception fault) { // Spark throws its checked exceptions undeclared.
            throw SparkFaults.explained(fault, folder);
        }
    }

    /** Finds the leaders and writes the report. The tables are out by now, so a fault here is only a warning. */
    public Findings report(JavaSparkContext spark, ResultFolder tables) {
        listener.begin(Phase.REPORT);
        List<String> lines = List.of();
        try {
            SparkSession sql = QuerySession.open(spark, tables.manifest().runs());
            Report report = Report.read(sql, tables, Selection.ALL);
            lines = report.lines();

            report.write(tables.reportFolder(), OptionalDouble.empty()).forEach(listener::warning);
            report.warnings().forEach(listener::warning);
            return new Findings(lines, true);
        } catch (Exception | LinkageError | OutOfMemoryError fault) {
            listener.warning("the tables are whole, but the report was not written: " + OneLine.of(fault)
                    + ". `regretlab report` tries again");
            return new Findings(lines, false);
        }
    }

    @Override
    public void close() {
        folder.close();
    }

    /** They show the old tables, and no new report may come to replace them. */
    private void eraseFigures() {
        try {
            Report.eraseFigures(folder.reportFolder());
        } catch (UncheckedIOException fault) {
            listener.warning("some figures of the earlier tables are still there. " + fault.getMessage());
        }
    }

    /** The tables are out by now, so a fault here is only a warning. */
    private void compact(KeptResults kept) {
        try {
            kept.compact();
        } catch (Exception fault) {
            listener.warning("the kept results' files were not merged. "
                    + SparkFaults.explained(fault, folder).getMessage());
        }
    }

    /** Returns how many runs were finished already. */
    private long computeAllBut(BitSet finished, LazyBroadcast<GridUnits> shipped, Computation computation) {
        GridUnits units = shipped.get();
        long reused = finished.stream().filter(units::isRun).count();
        BitSet pending = (BitSet) finished.clone();
        pending.flip(0, units.count());
        listener.note("Reused " + reused + " of " + grid.runCount() + " runs; "
                + UnitCount.of(units, pending.stream()).inWords() + " to compute");
        if (!pending.isEmpty()) {
            computation.run(shipped, new Schedule(units, pending, new UnitCosts(units)));
        }
        return reused;
    }
}
