package org.regretlab.internal.analysis;

import java.util.Collection;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.table.Fields;

/** What the configs of a setting are shown by: regret, or total cost where no comparator applies. */
public enum Measure {
    REGRET("regret"),
    COST("total cost");

    private final String noun;

    Measure(String noun) {
        this.noun = noun;
    }

    /** For these rows of {@code summary}. */
    public static Measure of(Collection<Fields> rows) {
        return rows.stream().allMatch(row -> Double.isNaN(row.number("regret_mean"))) ? COST : REGRET;
    }

    public String noun() {
        return noun;
    }

    /** The mean over seeds in a row of {@code summary}. */
    public Interval in(Fields row) {
        if (this == REGRET) {
            return row.interval("regret_mean", "regret");
        }
        long seeds = row.count("runs") - row.count("failed");
        return Interval.student(row.number("cost_mean"), row.number("cost_std") / Math.sqrt((double) seeds), seeds);
    }
}
