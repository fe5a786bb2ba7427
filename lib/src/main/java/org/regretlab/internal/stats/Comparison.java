package org.regretlab.internal.stats;

import org.jspecify.annotations.Nullable;
import org.regretlab.internal.text.Numbers;

/**
 * Two tuned labels, paired by seed. With one config each, or a clear best, this is the paired t test.
 *
 * @param seeds those on which neither failed
 * @param difference the mean of a − b; infinite if one diverged, and NaN if both did
 * @param winRate the share of seeds on which a costs less, a tie counting half
 * @param note why a number is missing, or a caution
 */
public record Comparison(
        int seeds,
        Interval difference,
        double winRate,
        double pValue,
        @Nullable String note) {

    public static Comparison of(HeldOut a, HeldOut b) {
        double[] first = a.costs();
        double[] second = b.costs();
        int seeds = 0;
        double wins = 0;
        int divergedA = 0;
        int divergedB = 0;
        for (int seed = 0; seed < first.length; seed++) {
            if (!Double.isNaN(first[seed]) && !Double.isNaN(second[seed])) {
                seeds++;
                wins += first[seed] < second[seed] ? 1 : first[seed] == second[seed] ? 0.5 : 0;
                divergedA += Double.isInfinite(first[seed]) ? 1 : 0;
                divergedB += Double.isInfinite(second[seed]) ? 1 : 0;
            }
        }
        double winRate = wins / seeds;
        if (seeds == 0) {
            return untested(0, Double.NaN, winRate, "no seed on which neither failed");
        }
        Sample differences = Sample.paired(first, second);
        if (divergedA + divergedB > 0) {
            return untested(
                    seeds,
                    divergedA > 0 && divergedB > 0 ? Double.NaN : differences.mean(),
                    winRate,
                    "no interval: of " + Numbers.counted(seeds, "seed") + ", a diverged on " + divergedA + " and b on "
                            + divergedB);
        }
        if (a.inSample() || b.inSample()) {
            return untested(
                    seeds,
                    differences.mean(),
                    winRate,
                    "too few seeds to split: picked and judged on the same, with no interval");
        }
        if (seeds == 1) {
            return untested(seeds, differences.mean(), winRate, SeedNote.of(1, first.length));
        }
        return tested(a, b, differences, winRate);
    }

    private static Comparison tested(HeldOut a, HeldOut b, Sample differences, double winRate) {
        int seeds = differences.count();
        double mean = differences.mean();
        double spread = differences.standardDeviation();
        if (spread == 0) {
            return mean == 0
                    ? new Comparison(seeds, new Interval(0, 0, 0), winRate, 1, "equal on every seed")
                    : untested(
                            seeds,
                            mean,
                            winRate,
                            "no interval: every seed gives the same difference, so they are no sample");
        }
        // Two halves that are perfectly correlated double the variance of their mean, and nothing does more.
        double inflation = 1 + Math.min(1, a.dependence(spread, seeds) + b.dependence(spread, seeds));
        double error = spread * Math.sqrt(inflation / seeds);
        return new Comparison(
                seeds,
                Interval.student(mean, error, seeds),
                winRate,
                StudentT.twoSided(mean / error, seeds - 1),
                SeedNote.of(seeds, a.costs().length));
    }

    private static Comparison untested(int seeds, double mean, double winRate, @Nullable String why) {
        return new Comparison(seeds, Interval.point(mean), winRate, Double.NaN, why);
    }
}
