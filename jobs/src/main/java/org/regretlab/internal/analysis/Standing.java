package org.regretlab.internal.analysis;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.Row;
import org.regretlab.internal.text.OneLine;
import org.regretlab.internal.tuning.Edge;

/**
 * The best config of each label, in one setting and at one horizon.
 *
 * @param title those of the setting's texts that differ within the sweep
 * @param leaders rows of {@code summary}, best first
 */
public record Standing(String title, List<Row> leaders) {
    /** Of rows of {@code summary}: best first. */
    static final Comparator<Row> RANKING = Comparator.<Row>comparingLong(
                    row -> count(row, "diverged") + count(row, "failed"))
            .thenComparingDouble(row -> number(row, "cost_mean"))
            .thenComparing(row -> text(row, "label"))
            .thenComparingLong(row -> count(row, "label_rank"));

    /** The name of the config in a row of {@code summary}, with the values that tuning chose: {@code osc [eta=0.25, h=4]}. */
    public static String config(Row row) {
        String tuned = text(row, "tuned");
        return OneLine.of(text(row, "config")) + (tuned.isEmpty() ? "" : " [" + OneLine.of(tuned) + "]");
    }

    /** Some of the ends that the config in a row of {@code summary} rests on. */
    public static List<Edge> edges(Row row, Predicate<Edge> wanted) {
        return Edge.in(text(row, "edge")).stream().filter(wanted).toList();
    }

    /** Whether any seed of a row of {@code summary} diverged, or ran away. */
    public static boolean blewUp(Row row) {
        return count(row, "diverged") + count(row, "runaway") > 0;
    }

    public Row winner() {
        return leaders.get(0);
    }

    public String settingId() {
        return text(winner(), "setting_id");
    }

    public long horizon() {
        return count(winner(), "horizon");
    }

    public Measure measure() {
        return Measure.of(leaders);
    }

    public Optional<Row> leader(String label) {
        return leaders.stream().filter(row -> text(row, "label").equals(label)).findFirst();
    }
}
