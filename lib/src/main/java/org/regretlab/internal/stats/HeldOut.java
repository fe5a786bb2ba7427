package org.regretlab.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A tuned label's cost on each seed, where the config was picked without that seed: the seeds at even places are judged
 * with the best config of the odd places, and the other way round.
 *
 * <p>Each half picks for the other, so their means are correlated where the pick could have gone another way. For two
 * tied configs whose difference has variance v, the covariance is v/(2π) over a half's size, and it nears v/4 as tied
 * configs spread in more directions. {@link #dependence} takes that v/4, averaged over the configs that the seeds cannot
 * tell from the best.
 */
public final class HeldOut {
    /** A config is out of contention once a one-sided paired test at this level finds it worse than the best. */
    private static final double CONTENTION = 0.995;

    private final double[] costs;
    private final int[] picks;
    private final boolean inSample;
    private final List<Rival> rivals = new ArrayList<>();

    /** How a config differs from the best one: the mean and the standard deviation over seeds. */
    private record Rival(double deficit, double spread) {}

    /** Takes the costs of each config on each seed. Of equal configs, it picks the first. */
    public HeldOut(List<double[]> configs) {
        int bestOnEven = lowest(configs, 0, 2);
        int bestOnOdd = lowest(configs, 1, 2);
        int best = Math.max(0, lowest(configs, 0, 1));
        boolean split = bestOnEven >= 0 && bestOnOdd >= 0;
        this.inSample = !split && configs.size() > 1;
        this.picks = split ? new int[] {bestOnOdd, bestOnEven} : new int[] {best, best};
        this.costs = new double[configs.get(0).length];
        Arrays.setAll(costs, seed -> configs.get(picks[seed % 2])[seed]);
        for (double[] config : configs) {
            Sample gap = Sample.paired(config, configs.get(best));
            if (gap.standardDeviation() > 0) {
                rivals.add(new Rival(gap.mean(), gap.standardDeviation()));
            }
        }
    }

    /** The index of the config that is judged on the even places (0) or the odd ones (1). */
    public int pick(int half) {
        return picks[half];
    }

    double[] costs() {
        return costs;
    }

    /** Whether there was a choice to make, and no other half to make it on. */
    boolean inSample() {
        return inSample;
    }

    /**
     * What picking adds to the variance of a mean difference, as a share of that variance.
     *
     * @param spread the standard deviation of the held-out differences. A rival's spread counts up to twice this, so that
     *     a wild config, which is never picked, does not stay in contention through its own noise.
     */
    double dependence(double spread, int seeds) {
        double reach = StudentT.quantile(CONTENTION, seeds - 1) / Math.sqrt(seeds);
        double sum = 0;
        int contenders = 0;
        for (Rival rival : rivals) {
            double share = Math.min(1, rival.spread / (2 * spread));
            if (rival.deficit <= reach * share * 2 * spread) {
                sum += share * share;
                contenders++;
            }
        }
        return contenders == 0 ? 0 : sum / contenders;
    }

    /** The config with the lowest total of its finite costs at these places, or −1 if none has any. */
    private static int lowest(List<double[]> configs, int first, int step) {
        int best = -1;
        double lowest = Double.POSITIVE_INFINITY;
        for (int config = 0; config < configs.size(); config++) {
            double[] costs = configs.get(config);
            double sum = 0;
            int count = 0;
            for (int seed = first; seed < costs.length; seed += step) {
                if (Double.isFinite(costs[seed])) {
                    sum += costs[seed];
                    count++;
                }
            }
            if (count > 0 && sum / count < lowest) {
                lowest = sum / count;
                best = config;
            }
        }
        return best;
    }
}
