package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.interval;
import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.plot.Style;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.stats.Sample;
import org.regretlab.internal.stats.SeedNote;

/** All that the page and the figures are made from: the answers to the {@link ReportQueries}. */
record ReportData(
        SweepDescription sweep,
        ReportScope scope,
        List<Row> configs,
        List<Row> comparisons,
        List<Row> scaling,
        List<Row> seeds,
        List<Row> curves,
        List<Row> comparators,
        List<Row> diverged,
        Searches searches) {

    /**
     * Label a against label b, whichever way round the table has them.
     *
     * @param resolution the gap that a search may have caused; NaN if neither label has one
     * @param regret the difference of regret, where each run has a comparator of its own; else NaN
     */
    record Duel(Interval difference, double winRate, double pAdjusted, double resolution, Interval regret) {
        private static final double SIGNIFICANCE = 0.05;

        static Duel of(Row row) {
            return new Duel(
                    interval(row, "difference_mean", "difference"),
                    number(row, "win_rate"),
                    number(row, "p_adjusted"),
                    number(row, "resolution"),
                    interval(row, "regret_difference_mean", "regret_difference"));
        }

        Duel swapped() {
            return new Duel(difference.negated(), 1 - winRate, pAdjusted, resolution, regret.negated());
        }

        /** Whether regret may rank them otherwise than cost does. */
        boolean ownComparators() {
            return !Double.isNaN(regret.estimate());
        }

        /** Whether one wins: the seeds show a gap, and it is more than a search may have caused. */
        boolean decided() {
            return pAdjusted < SIGNIFICANCE && !level();
        }

        /** Whether the gap is within the resolution, and is not merely lost in the seeds' noise. */
        boolean level() {
            return Math.abs(difference.estimate()) <= resolution
                    && (pAdjusted < SIGNIFICANCE
                            || !difference.bounded()
                            || Math.max(-difference.low(), difference.high()) <= resolution);
        }
    }

    static List<Row> in(Standing setting, List<Row> rows) {
        String id = setting.settingId();
        return rows.stream().filter(row -> text(row, "setting_id").equals(id)).toList();
    }

    static List<Row> in(Standing setting, String label, List<Row> rows) {
        return in(setting, rows).stream()
                .filter(row -> text(row, "label").equals(label))
                .toList();
    }

    /** Whether both labels of a comparison are drawn. */
    boolean drawn(Row comparison) {
        return scope.styles().keySet().containsAll(List.of(text(comparison, "label_a"), text(comparison, "label_b")));
    }

    Optional<Duel> duel(Standing setting, String a, String b) {
        return in(setting, comparisons).stream()
                .filter(row ->
                        Set.of(text(row, "label_a"), text(row, "label_b")).containsAll(List.of(a, b)) && !a.equals(b))
                .map(row -> text(row, "label_a").equals(a)
                        ? Duel.of(row)
                        : Duel.of(row).swapped())
                .findFirst();
    }

    /** Whether a setting's labels have different comparators, as under an adversary. */
    boolean ownComparators(Standing setting) {
        return in(setting, comparisons).stream().anyMatch(row -> Duel.of(row).ownComparators());
    }

    /** For two of a setting's leaders. */
    Optional<Verdict> verdict(Standing setting, Row a, Row b) {
        return duel(setting, text(a, "label"), text(b, "label")).map(duel -> new Verdict(a, b, duel));
    }

    /** Each of a setting's labels against the next in rank, as far as their comparisons were read. */
    List<Verdict> verdicts(Standing setting) {
        List<Row> ranked = setting.leaders();
        return IntStream.range(1, Math.min(Style.COUNT, ranked.size()))
                .boxed()
                .flatMap(i -> verdict(setting, ranked.get(i - 1), ranked.get(i)).stream())
                .toList();
    }

    /** A leader's value on each seed, by the setting's measure. */
    Sample seeds(Standing setting, Row leader) {
        String column = setting.measure().column();
        return new Sample(in(setting, text(leader, "label"), seeds).stream()
                .mapToDouble(run -> number(run, column))
                .toArray());
    }

    /** How the regret of each of a setting's labels grows, the best label first. None under three horizons. */
    List<GrowthLaw> laws(Standing setting) {
        return setting.leaders().stream()
                .filter(leader ->
                        scope.leaders().horizonsOf(setting).size() > 2 && !Double.isNaN(number(leader, "regret_mean")))
                .flatMap(leader -> in(setting, text(leader, "label"), scaling).stream())
                .map(GrowthLaw::new)
                .toList();
    }

    /** The title of a row's setting, or its id if the sweep is too large for that to be known. */
    String title(Row row) {
        return scope.leaders().standings().stream()
                .filter(setting -> setting.settingId().equals(text(row, "setting_id")))
                .map(Standing::title)
                .findFirst()
                .orElse("setting " + text(row, "setting_id"));
    }

    /** A row's note, without that on few seeds, which every row would repeat from the cautions. */
    String particularNote(Row row) {
        int seeds = (int) scope.seeds();
        return Stream.of(text(row, "note").split("; ", -1))
                .filter(part -> !part.equals(SeedNote.of(seeds, seeds)))
                .collect(Collectors.joining("; "));
    }

    /** The row of {@link ReportQueries#comparators} for a standing. */
    Optional<Row> comparatorsOf(Standing setting) {
        return in(setting, comparators).stream()
                .filter(row -> count(row, "horizon") == setting.horizon())
                .findFirst();
    }

    /** The first comparator's mean cost, or NaN. */
    double comparatorCost(Standing setting) {
        return Comparators.perScenario().stream()
                .filter(type -> type.name().equals(sweep.comparator()))
                .findFirst()
                .flatMap(type -> comparatorsOf(setting)
                        .map(row -> ReportQueries.mean(row, type.costColumn()).estimate()))
                .orElse(Double.NaN);
    }

    Style comparatorStyle() {
        return Style.guide(sweep.comparatorName() + " (comparator)");
    }
}
