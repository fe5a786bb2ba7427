package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.interval;
import static org.regretlab.internal.table.Cells.text;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.stats.SeedNote;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.text.OneLine;

/** The results in plain sentences.  */
record Findings(ReportData data) {

    String overview() {
        ReportScope scope = data.scope();
        SweepDescription sweep = data.sweep();
        long horizons = scope.leaders().standings().stream()
                .map(Standing::horizon)
                .distinct()
                .count();
        return Numbers.counted(sweep.manifest().runs(), "run")
                + (scope.selection().all() ? ": " : ", of which this page shows ")
                + Numbers.counted(scope.settings().get(0).leaders().size(), "label") + " in "
                + (scope.leaders().whole() ? "" : "more than ")
                + Numbers.counted(scope.leaders().atLongestHorizon().size(), "setting") + ", with "
                + Numbers.counted(scope.seeds(), "seed") + ". Results are at T = " + Numbers.grouped(scope.horizon())
                + (horizons > 1 ? ", the longest of " + Numbers.grouped(horizons) + " horizons. " : ". ")
                + yardstick()
                + (sweep.autoChoice().isEmpty() ? "" : " " + sweep.autoChoice());
    }

    /** A sentence on what regret is measured against. */
    String yardstick() {
        return data.sweep().comparator().isEmpty()
                ? "The sweep has no comparator, so it shows total cost."
                : "Regret is against " + data.sweep().comparatorName() + ".";
    }

    /** The leader, how the best labels fare against each other, and how its regret grows. */
    String of(Standing setting) {
        Row winner = setting.winner();
        String label = text(winner, "label");
        if (count(winner, "diverged") + count(winner, "failed") > 0) {
            return "No config finished on every seed. The nearest is " + Standing.config(winner) + ": "
                    + text(winner, "note") + ".";
        }
        Measure measure = Measure.of(List.of(winner));
        List<String> sentences = new ArrayList<>();
        sentences.add(Standing.config(winner)
                + (setting.leaders().size() > 1 ? " has the lowest mean cost, with a mean " : " has a mean ")
                + measure.noun() + " of " + measure.in(winner).estimateText() + aside(measure.in(winner)) + ".");
        data.verdicts(setting).stream()
                .limit(Verdict.SPELLED_OUT)
                .forEach(verdict -> sentences.addAll(verdict.sentences()));
        ReportData.in(setting, label, data.scaling()).stream()
                .map(row -> interval(row, "exponent", "exponent"))
                .filter(exponent -> Double.isFinite(exponent.estimate()))
                .forEach(exponent -> sentences.add(
                        "Tuned at each horizon, " + OneLine.of(label) + "'s regret goes as T to the power "
                                + Numbers.hundredths(exponent.estimate())
                                + (exponent.bounded()
                                        ? " (95% interval " + Numbers.hundredths(exponent.low()) + " to "
                                                + Numbers.hundredths(exponent.high()) + ")."
                                        : ", with no interval.")));
        return String.join(" ", sentences);
    }

    /** What a reader should know before quoting a number. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>(data.sweep().warnings());
        long seeds = data.scope().seeds();
        if (seeds < SeedNote.FEW) {
            cautions.add(
                    seeds == 1
                            ? "One seed is too few for any interval or test."
                            : "There are only " + seeds + " seeds, so intervals are rough and tests are weak. Use "
                                    + SeedNote.FEW + " or more to publish.");
        }
        if (data.sweep().manifest().diverged() > 0) {
            cautions.add(Numbers.counted(data.sweep().manifest().diverged(), "run")
                    + " diverged. Their configs have an infinite mean, and rank below those that finish every seed.");
        }
        if (data.sweep().manifest().failed() > 0) {
            cautions.add(Numbers.counted(data.sweep().manifest().failed(), "run")
                    + " failed, and the means leave those out. See the column message of the table runs.");
        }
        Understatement.all()
                .forEach(search -> search.caution(data.comparators()).ifPresent(cautions::add));
        cautions.addAll(data.scope().leaders().warnings());
        cautions.addAll(data.scope().omissions());
        if (data.configs().size() == ReportQueries.MOST_ROWS) {
            cautions.add("Figures against the controllers' parameters draw on the best "
                    + Numbers.grouped(ReportQueries.MOST_ROWS)
                    + " configs only, so they may lack poor and diverged ones.");
        }
        if (seeds > ReportQueries.CURVE_SEEDS) {
            cautions.add(
                    "Figures over time average the first " + Numbers.grouped(ReportQueries.CURVE_SEEDS) + " seeds.");
        }
        return cautions;
    }

    private static String aside(Interval interval) {
        return interval.bounded() ? " (95% interval " + interval.rangeText() + ")" : "";
    }
}
