package org.regretlab.internal.analysis;

import static org.regretlab.internal.table.Column.Type.DOUBLE;
import static org.regretlab.internal.table.Column.Type.INT;
import static org.regretlab.internal.table.Column.Type.LONG;
import static org.regretlab.internal.table.Column.Type.NUMBER_MAP;
import static org.regretlab.internal.table.Column.Type.TEXT;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.stats.Sample;
import org.regretlab.internal.table.Table;

/**
 * A row of {@code summary}.
 *
 * @param rank among the label's configs, from 1
 */
public record SummaryRow(
        SettingRuns setting,
        int horizon,
        ConfigRuns config,
        Sample regret,
        int rank,
        @Nullable String edge) {
    public static final Table<SummaryRow> TABLE = SettingRuns.table(SummaryRow::setting)
            .add("margin", DOUBLE, row -> row.config.value("margin"))
            .add("horizon", INT, SummaryRow::horizon)
            .add("config_id", TEXT, row -> row.config.name().id())
            .add("controller", TEXT, row -> row.config.name().controller())
            .add("label", TEXT, row -> row.config.name().label())
            .add("config", TEXT, row -> row.config.name().text())
            .add("gamma", DOUBLE, row -> row.config.value("gamma"))
            .add("h", INT, row -> row.config.value("h"))
            .add("m", INT, row -> row.config.value("m"))
            .add("eta", DOUBLE, row -> row.config.value("eta"))
            .add("optimizer", TEXT, row -> row.config.name().optimizer())
            .add("radius", DOUBLE, row -> row.config.value("radius"))
            .add("parameters", LONG, row -> row.config.value("parameters"))
            .add("runs", LONG, row -> (long) row.config.costs().length)
            .add("diverged", LONG, row -> (long) row.config.diverged())
            .add("failed", LONG, row -> (long) row.config.failed())
            .add("regret_mean", DOUBLE, row -> row.regret.mean())
            .add("regret_std", DOUBLE, row -> row.regret.standardDeviation())
            .add("regret_median", DOUBLE, row -> row.regret.median())
            .add("regret_iqm", DOUBLE, row -> row.regret.interquartileMean())
            .add("regret_ci_low", DOUBLE, row -> row.regret.interval().low())
            .add("regret_ci_high", DOUBLE, row -> row.regret.interval().high())
            .add("cost_mean", DOUBLE, row -> new Sample(row.config.costs()).mean())
            .add("cost_std", DOUBLE, row -> new Sample(row.config.costs()).standardDeviation())
            .add("cpu_seconds_mean", DOUBLE, row -> row.config.measures().cpuSeconds())
            .add("label_rank", INT, SummaryRow::rank)
            .add("edge", TEXT, SummaryRow::edge)
            .add("note", TEXT, row -> SummaryNote.of(row.config, row.regret))
            .add("median_run_id", TEXT, row -> row.config.medianRun())
            .add("diverged_run_id", TEXT, row -> row.config.divergedRun())
            .addLast("tuned", TEXT, row -> row.config.search().tuned())
            .addLast("tuning_trials", INT, row -> row.config.search().trials())
            .add("unconverged", LONG, row -> (long) row.config.unconverged())
            .addLast("numbers", NUMBER_MAP, row -> row.config.numbers())
            .addLast("cost_median", DOUBLE, row -> new Sample(row.config.costs()).median())
            .addLast("runaway", LONG, row -> (long) row.config.runaway())
            .addLast("tuning_note", TEXT, row -> row.config.search().note())
            .addLast(
                    "competitive_ratio_mean",
                    DOUBLE,
                    row -> row.config.measures().competitiveRatio())
            .addLast("saturated_mean", DOUBLE, row -> row.config.measures().saturated())
            .addLast("regret_bound_mean", DOUBLE, row -> row.config.measures().bound())
            .addLast("regret_note", TEXT, row -> row.config.measures().regretNote())
            .addLast("regret_bound_note", TEXT, row -> row.config.measures().boundNote())
            .named("summary");

    static List<SummaryRow> of(SettingRuns setting) {
        List<SummaryRow> rows = new ArrayList<>();
        setting.horizons()
                .forEach((horizon, labels) -> labels.values().forEach(ranked -> {
                    for (int i = 0; i < ranked.size(); i++) {
                        ConfigRuns config = ranked.get(i);
                        String edge = config.search().edgeAfter(i == 0 ? GridEdges.of(ranked) : null);
                        rows.add(new SummaryRow(setting, horizon, config, new Sample(config.regrets()), i + 1, edge));
                    }
                }));
        return rows;
    }
}
