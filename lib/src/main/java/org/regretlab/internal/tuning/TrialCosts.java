package org.regretlab.internal.tuning;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.simulation.Curve;

/**
 * The runs of one trial, gathered a seed at a time and in any order. Not a record, since tasks return it and Kryo cannot
 * carry those.
 */
public final class TrialCosts implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int ABSENT = Integer.MAX_VALUE;

    /** For each tuning seed: infinite if the run diverged, and NaN if it failed. */
    private double[] costs = {};

    private int[] ranks = {};
    private long parameters;
    private int firstRecent = ABSENT;
    private String failure = "";
    private int firstFailed = ABSENT;

    /** The same cost on every seed. */
    static TrialCosts supposed(int seeds, double cost) {
        TrialCosts supposed = new TrialCosts();
        IntStream.range(0, seeds).forEach(seed -> supposed.put(seed, 0, cost, 0, ""));
        return supposed;
    }

    /**
     * Takes the run on one of the tuning seeds.
     *
     * @param rank of two results for one seed, the one of lower rank holds
     * @param curve null if the run failed
     * @param learned the text of the run's fact {@code parameters}, if it has one
     * @param version of the release that played it
     */
    public TrialCosts add(
            int seed,
            int rank,
            @Nullable Curve curve,
            @Nullable String learned,
            @Nullable String message,
            String version) {
        firstRecent = version.equals(Search.ONE_DESCENT) ? firstRecent : Math.min(firstRecent, seed);
        put(
                seed,
                rank,
                curve == null ? Double.NaN : curve.total(),
                learned != null && learned.matches("\\d{1,18}") ? Long.parseLong(learned) : 0,
                String.valueOf(message));
        return this;
    }

    /** Whether a release after {@link Search#ONE_DESCENT} played any of it. */
    boolean recent() {
        return firstRecent < seeds();
    }

    /** Takes the runs that another has. */
    public TrialCosts merge(TrialCosts other) {
        firstRecent = Math.min(firstRecent, other.firstRecent);
        for (int seed = other.seeds() - 1; seed >= 0; seed--) {
            put(seed, other.ranks[seed], other.costs[seed], other.parameters, other.failure);
        }
        return this;
    }

    public boolean has(int seed) {
        return seed < seeds() && ranks[seed] != ABSENT;
    }

    /** Forgets the runs that failed, so that they are tried again. */
    void dropFailed() {
        for (int seed = 0; seed < costs.length; seed++) {
            ranks[seed] = Double.isNaN(costs[seed]) ? ABSENT : ranks[seed];
        }
        failure = "";
        firstFailed = ABSENT;
    }

    /** The runs on the first so many seeds, if none is missing. Only such a whole set is judged. */
    Optional<TrialCosts> first(int seeds) {
        if (!IntStream.range(0, seeds).allMatch(this::has)) {
            return Optional.empty();
        }
        TrialCosts first = new TrialCosts();
        for (int seed = seeds - 1; seed >= 0; seed--) {
            first.put(seed, ranks[seed], costs[seed], parameters, failure);
        }
        first.firstRecent = firstRecent;
        return Optional.of(first);
    }

    public int seeds() {
        return costs.length;
    }

    /** Infinite if a seed diverged, and NaN if one failed. */
    public double mean() {
        return Arrays.stream(costs).sum() / costs.length;
    }

    public int diverged() {
        return (int) Arrays.stream(costs).filter(Double::isInfinite).count();
    }

    public int failed() {
        return (int) Arrays.stream(costs).filter(Double::isNaN).count();
    }

    /** The message of the first seed that failed, or an empty string. */
    public String failure() {
        return failure;
    }

    /** How many numbers the controller learns; 0 if it does not say. */
    public long parameters() {
        return parameters;
    }

    /** The seeds that diverged or failed. */
    int lost() {
        return diverged() + failed();
    }

    BitSet finished() {
        BitSet finished = new BitSet();
        IntStream.range(0, costs.length).forEach(seed -> finished.set(seed, Double.isFinite(costs[seed])));
        return finished;
    }

    /** Infinite if one of these seeds was lost, or there are none. */
    double meanOver(BitSet seeds) {
        double mean = seeds.stream().mapToDouble(this::cost).average().orElse(Double.NaN);
        return Double.isFinite(mean) ? mean : Double.POSITIVE_INFINITY;
    }

    double cost(int seed) {
        return costs[seed];
    }

    private void put(int seed, int rank, double cost, long learned, String message) {
        int had = seeds();
        if (seed >= had) {
            costs = Arrays.copyOf(costs, seed + 1);
            ranks = Arrays.copyOf(ranks, seed + 1);
            Arrays.fill(ranks, had, seed + 1, ABSENT);
        }
        if (rank >= ranks[seed]) {
            return;
        }
        ranks[seed] = rank;
        costs[seed] = cost;
        parameters = seed == 0 ? learned : parameters;
        if (Double.isNaN(cost) && seed < firstFailed) {
            firstFailed = seed;
            failure = message;
        }
    }
}
