package org.regretlab.internal.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.regretlab.internal.table.Fields;

/**
 * The best config of each label, in one setting and at one horizon.
 *
 * @param title those of the setting's texts that differ within the sweep
 * @param leaders rows of {@code summary}, best first
 */
public record Standing(String title, List<Fields> leaders) {
    /** Of rows of {@code summary}: best first. */
    static final Comparator<Fields> RANKING = Comparator.<Fields>comparingLong(
                    row -> row.count("diverged") + row.count("failed"))
            .thenComparingDouble(row -> row.number("cost_mean"))
            .thenComparing(row -> row.text("label"))
            .thenComparingLong(row -> row.count("label_rank"));

    public Fields winner() {
        return leaders.get(0);
    }

    public String settingId() {
        return winner().text("setting_id");
    }

    public long horizon() {
        return winner().count("horizon");
    }

    public Measure measure() {
        return Measure.of(leaders);
    }

    public Optional<Fields> leader(String label) {
        return leaders.stream().filter(row -> row.text("label").equals(label)).findFirst();
    }
}
