package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.report.ReportData.Duel;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.text.OneLine;

/**
 * One label against another, paired on held-out seeds. One is said to beat the other only where the adjusted p-value is below
 * 0.05, and the gap is more than a search can resolve.
 *
 * @param first the row of {@code summary} of a label's best config; likewise {@code second}
 * @param duel first against second
 */
record Verdict(Row first, Row second, Duel duel) {
    /** Of a setting's verdicts, so many are given in sentences. */
    static final int SPELLED_OUT = 3;

    /** By this share the leaders' gap may differ from the held-out one with no word on why. */
    private static final double UNREMARKED = 0.05;

    /** For a row of the table of comparisons. */
    static Optional<Verdict> of(Standing setting, Row comparison) {
        return setting.leader(text(comparison, "label_a"))
                .flatMap(a ->
                        setting.leader(text(comparison, "label_b")).map(b -> new Verdict(a, b, Duel.of(comparison))));
    }

    /** The same, with the label that costs less as the first. */
    Verdict cheaperFirst() {
        return duel.difference().estimate() > 0
                ? new Verdict(/* first= */ second, /* second= */ first, duel.swapped())
                : this;
    }

    /** What the first saves, in percent of the size of the second's mean cost. NaN if that is zero, infinite or of the other sign. */
    Interval percentSaved() {
        double base = Math.abs(number(second, "cost_mean")) / 100;
        Interval saved = duel.swapped().difference();
        return base > 0 && Double.isFinite(base) && number(first, "cost_mean") * number(second, "cost_mean") >= 0
                ? new Interval(saved.estimate() / base, saved.low() / base, saved.high() / base)
                : Interval.point(Double.NaN);
    }

    /** The same in percent of the second's mean regret. NaN unless that is positive beyond doubt, and against the same comparator. */
    double percentOfRegretSaved() {
        Interval regret = Measure.REGRET.in(second);
        return (regret.bounded() ? regret.low() : regret.estimate()) > 0
                        && Double.isFinite(regret.estimate())
                        && !duel.ownComparators()
                        && !Double.isNaN(number(first, "regret_mean"))
                ? -100 * duel.difference().estimate() / regret.estimate()
                : Double.NaN;
    }

    /** In a few words, such as {@code osc beats gpc}. */
    String headline() {
        Verdict v = cheaperFirst();
        return name(v.first)
                + (duel.decided() ? " beats " : equal() ? " equals " : duel.level() ? " is level with " : " vs ")
                + name(v.second);
    }

    /** Such as {@code p = 0.003}, or the empty string. */
    String pText() {
        double p = duel.pAdjusted();
        return Double.isNaN(p) ? "" : p < 1e-4 ? "p < 0.0001" : "p = " + Numbers.readable(p, 2);
    }

    /** A sentence that says who wins and by how much, and others with the evidence if there is any. */
    List<String> sentences() {
        Verdict v = cheaperFirst();
        Interval saved = v.duel.swapped().difference();
        String a = name(v.first);
        String b = name(v.second);
        if (!Double.isFinite(saved.estimate())) {
            return v.withoutGap();
        }
        if (equal()) {
            return List.of(a + " costs the same as " + b + " on every seed.");
        }
        String gap = a + " costs " + saved.estimateText() + " less" + v.shares();
        List<String> sentences = new ArrayList<>();
        if (duel.level()) {
            sentences.add(a + " is level with " + b + ": " + gap + ", and the search resolves no less than "
                    + Numbers.readable(duel.resolution(), 2) + ".");
        } else if (Double.isNaN(duel.pAdjusted())) {
            sentences.add("These seeds cannot test " + a + " against " + b + ": " + gap + ".");
        } else {
            sentences.add(
                    duel.decided()
                            ? a + " beats " + b + " by " + saved.estimateText() + v.shares() + "."
                            : "The seeds do not decide between " + a + " and " + b + ": " + gap + ".");
        }
        if (!Double.isNaN(duel.pAdjusted())) {
            sentences.add("Paired on held-out seeds: 95% interval " + saved.rangeText() + ", adjusted " + pText()
                    + (!duel.decided() && !duel.level() && saved.low() > 0
                            ? ", since other pairs are tested too."
                            : "."));
        }
        v.otherGap().ifPresent(sentences::add);
        v.byRegret().ifPresent(sentences::add);
        return sentences;
    }

    /** How the two compare by regret, where that is not as by cost. */
    Optional<String> byRegret() {
        boolean higher = duel.regret().estimate() > 0;
        Interval size = higher ? duel.regret() : duel.regret().negated();
        return Optional.of("That is by cost. Against their own comparators, " + name(first) + "'s regret is "
                        + size.estimateText() + (higher ? " higher" : " lower")
                        + (size.bounded() ? " (95% interval " + size.rangeText() + ")." : "."))
                .filter(any -> duel.ownComparators());
    }

    /** Why the leaders' own means give another gap than the held-out seeds, if they do. */
    Optional<String> otherGap() {
        double gap = number(first, "cost_mean") - number(second, "cost_mean");
        double heldOut = duel.difference().estimate();
        if (!Double.isFinite(gap) || !(Math.abs(gap - heldOut) > UNREMARKED * Math.abs(heldOut))) {
            return Optional.empty();
        }
        return Optional.of("Among the leaders " + name(first) + " costs " + Numbers.readable(Math.abs(gap), 3)
                + (gap > 0 ? " more" : " less")
                + (count(first, "failed") + count(second, "failed") > 0
                        ? ": a pair has only the seeds on which neither failed."
                        : ": they are picked on all seeds, and here each half plays the other half's pick."));
    }

    /** Such as {@code 1 of 10 seeds}. */
    static String divergedSeeds(Row row) {
        return Numbers.grouped(count(row, "diverged")) + " of " + Numbers.counted(count(row, "runs"), "seed");
    }

    /** A seed that diverged leaves no mean, but the others still have their say. */
    private List<String> withoutGap() {
        List<String> mishaps = Stream.of(second, first)
                .filter(row -> count(row, "diverged") > 0)
                .map(row -> name(row) + " diverged on " + divergedSeeds(row))
                .toList();
        String lead = Double.isInfinite(duel.difference().estimate())
                ? String.join(" and ", mishaps) + ", and " + name(first) + " did not."
                : name(first) + " cannot be compared with " + name(second)
                        + (mishaps.isEmpty() ? "." : ": " + String.join(", and ", mishaps) + ".");
        Measure measure = Measure.of(List.of(first, second));
        if (!Double.isFinite(measure.median(first)) || !Double.isFinite(measure.median(second))) {
            return List.of(lead);
        }
        return List.of(
                lead,
                "Median " + measure.noun() + ": " + name(first) + " " + LeaderLines.median(measure, first) + ", "
                        + name(second) + " " + LeaderLines.median(measure, second) + ". " + name(first)
                        + " costs less on " + percent(100 * duel.winRate()) + " of the seeds.");
    }

    /** To two digits, or a dash. */
    static String percent(double value) {
        return Double.isFinite(value) ? Numbers.readable(value, Math.abs(value) < 99.5 ? 2 : 3) + "%" : "-";
    }

    private String shares() {
        double cost = percentSaved().estimate();
        double regret = percentOfRegretSaved();
        return Double.isFinite(cost)
                ? " (" + percent(cost) + " of " + name(second) + "'s cost"
                        + (Double.isFinite(regret) ? ", " + percent(regret) + " of its regret)" : ")")
                : "";
    }

    boolean equal() {
        return duel.difference().low() == 0 && duel.difference().high() == 0;
    }

    private static String name(Row row) {
        return OneLine.of(text(row, "label"));
    }
}
