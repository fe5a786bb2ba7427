package org.regretlab.internal.report;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Fields;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.stats.Interval;

/** What the report asks of the tables. Each answer has a bounded size, and users' texts enter as values, never as SQL. */
record Queries(Function<String, Dataset<Row>> tables, Focus focus) {
    static final int MOST_ROWS = 50_000;

    /** Curves are averaged over at most so many seeds, whose runs' ids are broadcast. */
    static final int CURVE_SEEDS = 1_000;

    /** The comparators with one cost for a scenario. */
    static final List<String> COMPARATORS = List.of("best-linear", "lqr", "offline");

    /** The stem of a comparator's columns. */
    static String stem(String comparator) {
        return comparator.replace('-', '_');
    }

    /** The rows of {@code summary} in the focus, by rank. */
    List<Fields> configs() {
        return Fields.first(
                MOST_ROWS,
                tables.apply("summary")
                        .where(shownSettings().and(longestHorizon()).and(drawn("label"))),
                List.of("label_rank", "setting_id", "label"));
    }

    /** Of every setting, those in the focus first. */
    List<Fields> comparisons() {
        Dataset<Row> pairs = tables.apply("comparisons")
                .where(longestHorizon().and(drawn("label_a")).and(drawn("label_b")));
        return Fields.first(
                MOST_ROWS,
                pairs.withColumn("hidden", shownSettings().equalTo(false)),
                List.of("hidden", "setting_id", "label_a", "label_b"));
    }

    /** Of the labels tuned at each horizon. */
    List<Fields> scaling() {
        if (focus.leaders().standings().size()
                == focus.leaders().atLongestHorizon().size()) {
            return List.of();
        }
        return collect(tables.apply("scaling")
                .where(col("config_id").isNull().and(shownSettings()).and(drawn("label"))));
    }

    /** For each leader and checkpoint: the count, mean and standard deviation of {@code cost} and of {@code regret}. */
    List<Fields> curves() {
        Object[] leaders = focus.settings().stream()
                .flatMap(standing -> focus.drawn(standing).stream())
                .map(row -> row.text("setting_id") + row.text("config_id"))
                .toArray();
        Dataset<Row> runs = tables.apply("runs")
                .where(concat(col("setting_id"), col("config_id")).isin(leaders).and(longestHorizon()));
        if (focus.seeds() > CURVE_SEEDS) {
            List<Fields> seeds = Fields.first(CURVE_SEEDS, runs.select("seed").distinct(), List.of("seed"));
            runs = runs.where(col("seed").leq(seeds.get(seeds.size() - 1).row().get(0)));
        }
        List<String> columns = new ArrayList<>(moments("cost", "cumulative_cost / t"));
        columns.addAll(moments("regret", "regret"));
        return collect(aggregate(
                tables.apply("curves").join(broadcast(runs.select("run_id", "setting_id", "label")), "run_id"),
                columns,
                "label",
                "t"));
    }

    /** For each setting: the comparators' costs, their excess over the cheapest, and their diagnostics. */
    List<Fields> comparators() {
        List<String> columns = new ArrayList<>(List.of(
                "count(*) AS scenarios",
                "count(best_linear_converged) AS searches",
                "count_if(NOT best_linear_converged) AS unconverged",
                "count_if(best_linear_real_nonnegative) AS real_nonnegative",
                "max(best_linear_iterations) AS iterations",
                "max(best_linear_gradient_norm) AS gradient_norm",
                "max(best_linear_spectral_radius) AS spectral_radius",
                "min(best_in_class_note) AS best_in_class_note"));
        for (String comparator : COMPARATORS) {
            String stem = stem(comparator);
            columns.add("avg(cost_" + stem + ") AS cost_" + stem);
            columns.add("min(" + stem + "_note) AS " + stem + "_note");
            columns.addAll(moments(stem, "cost_" + stem + " - least(cost_best_linear, cost_lqr, cost_offline)"));
        }
        Dataset<Row> settings =
                aggregate(tables.apply("scenarios"), columns, "horizon", Fields.SETTING_ORDER.toArray(String[]::new));
        return Fields.firstBySetting(MOST_ROWS, settings, "horizon");
    }

    /** The mean and its interval, from the columns that {@link #moments} made. A diverged run's curve has no spread. */
    static Interval mean(Fields row, String name) {
        long count = row.count(name + "_count");
        return Interval.student(
                row.number(name + "_mean"), row.number(name + "_std") / Math.sqrt((double) count), count);
    }

    private static List<String> moments(String name, String value) {
        return List.of(
                "count(" + value + ") AS " + name + "_count",
                "avg(" + value + ") AS " + name + "_mean",
                "stddev_samp(" + value + ") AS " + name + "_std");
    }

    private static Dataset<Row> aggregate(Dataset<Row> table, List<String> columns, String key, String... moreKeys) {
        return table.groupBy(
                        "setting_id",
                        Stream.concat(Stream.of(key), Stream.of(moreKeys)).toArray(String[]::new))
                .agg(
                        expr(columns.get(0)),
                        columns.stream().skip(1).map(column -> expr(column)).toArray(Column[]::new));
    }

    private static List<Fields> collect(Dataset<Row> rows) {
        return rows.collectAsList().stream().map(Fields::new).toList();
    }

    private Column shownSettings() {
        return col("setting_id")
                .isin(focus.settings().stream().map(Standing::settingId).toArray());
    }

    private Column longestHorizon() {
        return col("horizon").equalTo((int) focus.horizon());
    }

    private Column drawn(String label) {
        return col(label).isin(focus.styles().keySet().toArray());
    }
}
