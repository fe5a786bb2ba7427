package org.regretlab.internal.engine;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.regretlab.internal.analysis.Analysis;
import org.regretlab.internal.analysis.ComparisonRow;
import org.regretlab.internal.analysis.QuerySession;
import org.regretlab.internal.analysis.ScalingRow;
import org.regretlab.internal.analysis.SummaryRow;
import org.regretlab.internal.store.ClaimedFolder;
import org.regretlab.internal.store.Publication;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.internal.store.TableWriter;
import org.regretlab.internal.store.Workspace;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.GridUnits;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.table.Assembler;
import org.regretlab.internal.table.CurveRow;
import org.regretlab.internal.table.ResultCounts;
import org.regretlab.internal.table.RunRow;
import org.regretlab.internal.table.ScenarioRow;
import org.regretlab.internal.table.Table;
import org.regretlab.internal.table.TrialRow;
import org.regretlab.internal.tuning.Search;

/**
 * Turns kept results into tables in two Spark jobs, and publishes them. A task that is lost or duplicated leaves files too, but Spark reports one
 * attempt at each task, and only that attempt's files are published.
 */
final class TablePublisher {
    private static final List<Table<?>> BASE = List.of(RunRow.TABLE, ScenarioRow.TABLE, CurveRow.TABLE);

    private final ClaimedFolder folder;
    private final LazyBroadcast<Workspace> workspace;
    private final Publication publication;
    private final Plan plan;

    /** The folder's new tables, and what their rows came to. */
    record Published(ResultFolder tables, ResultCounts counts) {}

    TablePublisher(ClaimedFolder folder, LazyBroadcast<Workspace> workspace, Plan plan) {
        this.folder = folder;
        this.workspace = workspace;
        this.publication = folder.newPublication();
        this.plan = plan;
    }

    /** An analysis that cannot be made does not hide the runs. A disk that fails leaves the old tables as they are. */
    Published publish(
            KeptResults kept,
            LazyBroadcast<JournalKeys> keys,
            Collection<Search> searches,
            SparkSession sql,
            Listener listener) {
        Grid grid = keys.get().units().grid();
        ResultCounts counts = base(kept, keys);
        trials(searches);
        try {
            QuerySession.runJobs(sql, () -> derived(sql));
        } catch (Exception fault) {
            if (!(SparkFaults.explained(fault, folder) instanceof UncheckedIOException)) {
                publication.commit(grid, plan, counts);
                listener.warning(
                        "runs, scenarios, curves and trials are written, but not the tables that are derived from them");
            }
            throw fault;
        }
        return new Published(publication.commit(grid, plan, counts), counts);
    }

    /** What a task wrote. */
    private static final class Part implements Serializable {
        private static final long serialVersionUID = 1L;

        private final String file;
        private final ResultCounts counts;

        Part(String file, ResultCounts counts) {
            this.file = file;
            this.counts = counts;
        }
    }

    /** Joins the kept runs to their comparators. */
    private ResultCounts base(KeptResults kept, LazyBroadcast<JournalKeys> keys) {
        LazyBroadcast<Workspace> shipped = workspace;
        List<Part> parts = kept.current(keys)
                .mapPartitions(results -> List.of(writeBase(keys.get().units(), shipped.get(), results))
                        .iterator())
                .collect();
        ResultCounts counts = new ResultCounts();
        parts.forEach(part -> counts.add(part.counts));
        if (counts.units() != keys.get().units().count()) {
            throw incomplete();
        }
        BASE.forEach(table -> publication.add(
                table.name(), parts.stream().map(part -> part.file).toList()));
        Analysis.TABLES.forEach(table -> publication.add(table.name(), List.of()));
        return counts;
    }

    /** The driver has the trials already, so it writes them itself. */
    private void trials(Collection<Search> searches) {
        String file = "driver.parquet";
        try (TableWriter<TrialRow> trials = folder.workspace().stage(TrialRow.TABLE, file)) {
            searches.forEach(search -> TrialRow.of(search).forEach(trials::write));
        }
        publication.add(TrialRow.TABLE.name(), List.of(file));
    }

    /** Analyses the staged runs. */
    private void derived(SparkSession sql) {
        LazyBroadcast<Workspace> shipped = workspace;
        List<String> files = Analysis.of(publication.table(sql, RunRow.TABLE))
                .mapPartitions(settings ->
                        List.of(writeDerived(shipped.get(), settings)).iterator())
                .collect();
        Analysis.TABLES.forEach(table -> publication.add(table.name(), files));
    }

    private static Part writeBase(GridUnits units, Workspace workspace, Iterator<byte[]> results) {
        try (TableWriter<RunRow> runs = workspace.stage(RunRow.TABLE, file());
                TableWriter<ScenarioRow> scenarios = workspace.stage(ScenarioRow.TABLE, file());
                TableWriter<CurveRow> curves = workspace.stage(CurveRow.TABLE, file())) {
            Assembler rows = new Assembler(
                    units,
                    run -> {
                        runs.write(run);
                        run.curve().forEach(curves::write);
                    },
                    scenarios::write);
            KeptResults.forEach(results, (unit, result) -> {
                if (!rows.expects(unit)) {
                    throw incomplete();
                }
                rows.accept(unit, result);
            });
            return new Part(file(), rows.counts());
        }
    }

    private static String writeDerived(Workspace workspace, Iterator<Analysis.Derived> settings) {
        try (TableWriter<SummaryRow> summary = workspace.stage(SummaryRow.TABLE, file());
                TableWriter<ComparisonRow> comparisons = workspace.stage(ComparisonRow.TABLE, file());
                TableWriter<ScalingRow> scaling = workspace.stage(ScalingRow.TABLE, file())) {
            settings.forEachRemaining(setting -> {
                setting.summary().forEach(summary::write);
                setting.comparisons().forEach(comparisons::write);
                setting.scaling().forEach(scaling::write);
            });
        }
        return file();
    }

    private static String file() {
        return TaskContext.get().taskAttemptId() + ".parquet";
    }

    private static UncheckedIOException incomplete() {
        return new UncheckedIOException(
                "Some kept results were deleted or damaged during this run", new IOException("a result is missing"));
    }
}
