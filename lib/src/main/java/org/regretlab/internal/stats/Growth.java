package org.regretlab.internal.stats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * How regret grows with the horizon.
 *
 * @param seeds those with a regret at every horizon
 * @param exponent the least-squares slope of log mean regret on log T. The interval is Student's, on the resampled slopes'
 *     standard deviation: their percentiles would be far too narrow with few seeds
 * @param fits the other lines through the mean regrets
 * @param note why a number is missing, or a caution
 */
public record Growth(
        int seeds,
        Law law,
        Interval exponent,
        double rSquared,
        Fits fits,
        @Nullable String note) {
    private static final int FEWEST_HORIZONS = 3;

    /** A config's cost and regret on each seed, at one horizon. */
    public interface Candidate {
        double[] costs();

        double[] regrets();
    }

    /**
     * The maps are by rising horizon, and lack the slopes that would need the logarithm of a mean that is not positive.
     *
     * @param localSlopes on log axes, from each horizon to the next
     * @param exponentsFrom the exponent of the horizons from each on, while there are three
     * @param logIntercept a in the least-squares fit of a + b·ln T
     * @param logSlope its b
     */
    public record Fits(
            Map<String, Double> localSlopes, Map<String, Double> exponentsFrom, double logIntercept, double logSlope) {
        private static final Fits NONE = new Fits(Map.of(), Map.of(), Double.NaN, Double.NaN);
    }

    /**
     * Fits the config of the lowest mean cost at each horizon.
     *
     * @param candidates for each horizon, the configs to pick from
     */
    public static Growth fit(int[] horizons, List<? extends List<? extends Candidate>> candidates) {
        List<Candidate> all =
                candidates.stream().<Candidate>flatMap(List::stream).toList();
        int total = all.get(0).costs().length;
        int[] seeds = IntStream.range(0, total)
                .filter(seed -> all.stream().noneMatch(config -> Double.isNaN(config.regrets()[seed])))
                .toArray();
        if (horizons.length < FEWEST_HORIZONS) {
            return none(
                    seeds.length,
                    "an exponent needs at least three horizons, and there "
                            + (horizons.length == 1 ? "is one" : "are two"));
        }
        for (int i = 0; i < horizons.length; i++) {
            if (candidates.get(i).stream()
                    .flatMapToDouble(config -> Arrays.stream(config.costs()))
                    .anyMatch(Double::isInfinite)) {
                return none(seeds.length, "a seed diverged at T = " + horizons[i]);
            }
        }
        if (seeds.length == 0) {
            return none(
                    0, "no seed has a regret at every horizon: runs failed, or the first comparator does not apply");
        }
        return of(horizons, new MeanRegrets(candidates, seeds), total);
    }

    private static Growth of(int[] horizons, MeanRegrets means, int total) {
        double[] x = Arrays.stream(horizons).mapToDouble(FastMath::log).toArray();
        double[] logs = means.own().logs;
        int seeds = means.seeds();
        boolean few = seeds < MeanRegrets.FEWEST_SEEDS;
        SimpleRegression line = line(x, logs, 0, x.length);
        double error = means.error(curve -> line(x, curve.logs, 0, x.length).getSlope());
        String why = IntStream.range(0, x.length)
                .filter(i -> Double.isNaN(logs[i]))
                .mapToObj(i -> "mean regret is not positive at T = " + horizons[i])
                .findFirst()
                .orElse(few ? "an interval needs at least three seeds" : withoutInterval(error));
        return new Growth(
                seeds,
                few ? Law.UNCLEAR : new LawFinder(x, means).law(),
                why == null ? Interval.student(line.getSlope(), error, seeds) : Interval.point(line.getSlope()),
                line.getRSquare(),
                fits(horizons, x, means.own()),
                why == null ? SeedNote.of(seeds, total) : why);
    }

    private static @Nullable String withoutInterval(double error) {
        if (Double.isNaN(error)) {
            return "no interval: mean regret is too near zero for these seeds to be sure of its sign";
        }
        return error == 0 ? "no interval: every seed gives the same slope, so they are no sample" : null;
    }

    private static Growth none(int seeds, String why) {
        return new Growth(seeds, Law.UNCLEAR, Interval.point(Double.NaN), Double.NaN, Fits.NONE, why);
    }

    private static Fits fits(int[] horizons, double[] x, MeanRegrets.Curve curve) {
        Map<String, Double> local = new LinkedHashMap<>();
        Map<String, Double> later = new LinkedHashMap<>();
        for (int i = 0; i + 1 < x.length; i++) {
            local.put(
                    Integer.toString(horizons[i]), line(x, curve.logs, i, i + 2).getSlope());
            if (i + FEWEST_HORIZONS <= x.length) {
                later.put(
                        Integer.toString(horizons[i]),
                        line(x, curve.logs, i, x.length).getSlope());
            }
        }
        List.of(local, later).forEach(slopes -> slopes.values().removeIf(slope -> slope.isNaN()));
        SimpleRegression log = line(x, curve.values, 0, x.length);
        return new Fits(local, later, log.getIntercept(), log.getSlope());
    }

    private static SimpleRegression line(double[] x, double[] y, int from, int to) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(from, to).forEach(i -> line.addData(x[i], y[i]));
        return line;
    }
}
