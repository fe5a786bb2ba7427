package org.regretlab.internal.analysis;

import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.stats.Sample;

/**
 * What a config's runs say beside their cost and regret. The numbers are means over seeds, or NaN, and the notes are the first.
 *
 * @param regretNote why there is no regret, or a caution on it
 * @param boundNote why there is no bound
 */
record RunMeasures(
        double cpuSeconds,
        double competitiveRatio,
        double saturated,
        double bound,
        @Nullable String regretNote,
        @Nullable String boundNote) {
    /** The columns of {@code runs} that are read. */
    static final List<String> COLUMNS = List.of(
            "cpu_seconds", "competitive_ratio", "saturated", "regret_bound", "regret_note", "regret_bound_note");

    static RunMeasures of(List<Row> runs) {
        return new RunMeasures(
                mean(runs, "cpu_seconds"),
                mean(runs, "competitive_ratio"),
                mean(runs, "saturated"),
                mean(runs, "regret_bound"),
                ConfigRuns.firstText(runs, "regret_note"),
                ConfigRuns.firstText(runs, "regret_bound_note"));
    }

    private static double mean(List<Row> runs, String column) {
        return new Sample(ConfigRuns.bySeed(runs, column)).mean();
    }
}
