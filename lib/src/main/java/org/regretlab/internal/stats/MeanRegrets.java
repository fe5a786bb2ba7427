package org.regretlab.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.regretlab.api.Randomness;

/**
 * The mean regret at each horizon, and the same in resamples of the seeds. A longer horizon extends a shorter one, so a
 * seed's regrets are dependent, and are resampled together. At each horizon the config of the lowest mean cost counts, and
 * each resample picks it anew.
 */
final class MeanRegrets {
    static final int FEWEST_SEEDS = 3;

    private static final int RESAMPLES = 1_000;
    /** Beyond this share of resamples with no value, one end of a 95% interval is not there. */
    private static final double MOST_LOST = 0.025;
    /** A regret below this share of the cost is the rounding of two equal costs. */
    private static final double ROUNDING = 1e-13;

    private final int seeds;
    private final Curve own;
    private final List<Curve> resamples = new ArrayList<>();

    /** A mean regret for each horizon. */
    static final class Curve {
        final double[] values;
        /** NaN where the mean is not positive. */
        final double[] logs;

        /** The mean size of the values. */
        final double level;

        private Curve(double[] values) {
            this.values = values;
            this.level = Arrays.stream(values).map(Math::abs).sum() / values.length;
            // Unlike Math.log, this gives the same bits on every machine of a cluster.
            this.logs = Arrays.stream(values)
                    .map(value -> value > 0 ? FastMath.log(value) : Double.NaN)
                    .toArray();
        }
    }

    /** Every instance draws the same resamples, so none depends on what else the sweep holds. */
    MeanRegrets(List<? extends List<? extends Growth.Candidate>> candidates, int[] seeds) {
        this.seeds = seeds.length;
        this.own = curve(candidates, seeds);
        Randomness random = Randomness.of(0, "resampling");
        int[] drawn = new int[seeds.length];
        while (seeds.length >= FEWEST_SEEDS && resamples.size() < RESAMPLES) {
            Arrays.setAll(drawn, i -> seeds[(int) (random.uniform() * seeds.length)]);
            resamples.add(curve(candidates, drawn));
        }
    }

    int seeds() {
        return seeds;
    }

    /** That of the seeds as they are. */
    Curve own() {
        return own;
    }

    /** A statistic's standard error, or NaN if too many resamples lack it. */
    double error(ToDoubleFunction<Curve> statistic) {
        Sample values = new Sample(resamples.stream().mapToDouble(statistic).toArray());
        // Resampling n seeds gives (n − 1)/n of the variance.
        return values.count() < (1 - MOST_LOST) * RESAMPLES
                ? Double.NaN
                : values.standardDeviation() * Math.sqrt(seeds / (seeds - 1.0));
    }

    private static Curve curve(List<? extends List<? extends Growth.Candidate>> candidates, int[] seeds) {
        double[] regrets = new double[candidates.size()];
        for (int i = 0; i < regrets.length; i++) {
            Growth.Candidate best = candidates.get(i).get(0);
            double lowest = Double.POSITIVE_INFINITY;
            for (Growth.Candidate config : candidates.get(i)) {
                double cost = mean(config.costs(), seeds);
                if (cost < lowest) {
                    lowest = cost;
                    best = config;
                }
            }
            double regret = mean(best.regrets(), seeds);
            regrets[i] = Math.abs(regret) > ROUNDING * Math.abs(lowest) ? regret : 0;
        }
        return new Curve(regrets);
    }

    private static double mean(double[] values, int[] seeds) {
        double sum = 0;
        for (int seed : seeds) {
            sum += values[seed];
        }
        return sum / seeds.length;
    }
}
