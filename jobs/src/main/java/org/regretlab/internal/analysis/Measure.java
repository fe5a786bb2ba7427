package org.regretlab.internal.analysis;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.interval;
import static org.regretlab.internal.table.Cells.number;

import java.util.Collection;
import org.apache.spark.sql.Row;
import org.regretlab.internal.stats.Interval;

/** What the configs of a setting are shown by: regret, or total cost where the first comparator does not apply. */
public enum Measure {
    REGRET("regret", "regret"),
    COST("total cost", "cost");

    private final String noun;
    private final String stem;

    Measure(String noun, String stem) {
        this.noun = noun;
        this.stem = stem;
    }

    /** For these rows of {@code summary}. */
    public static Measure of(Collection<Row> rows) {
        return rows.stream().allMatch(row -> Double.isNaN(number(row, "regret_mean"))) ? COST : REGRET;
    }

    public String noun() {
        return noun;
    }

    /** Its column in {@code runs}. */
    public String column() {
        return noun.replace(' ', '_');
    }

    /** The median over seeds in a row of {@code summary}, which outlasts a few that diverged. */
    public double median(Row row) {
        return number(row, stem + "_median");
    }

    /** The mean over seeds in a row of {@code summary}. It has no interval if the seeds are no sample. */
    public Interval in(Row row) {
        if (number(row, "cost_std") == 0) {
            return Interval.point(number(row, stem + "_mean"));
        }
        if (this == REGRET) {
            return interval(row, "regret_mean", "regret");
        }
        long seeds = count(row, "runs") - count(row, "failed");
        return Interval.student(number(row, "cost_mean"), number(row, "cost_std") / Math.sqrt((double) seeds), seeds);
    }
}
