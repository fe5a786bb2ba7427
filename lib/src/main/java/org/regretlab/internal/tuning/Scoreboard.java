package org.regretlab.internal.tuning;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The trials of one search so far, and which of them leads. */
final class Scoreboard {
    /** One config that was tried, in a round that counts from 1. */
    record Entry(Point point, int round, TrialCosts costs) {
        /** With the costs of a later heat, if that had more seeds. */
        Entry replayed(Entry later) {
            return later.costs.seeds() > costs.seeds() ? new Entry(point, round, later.costs) : this;
        }
    }

    private final Map<Point, Entry> entries = new LinkedHashMap<>();
    private final int horizon;
    private final double tieShare;
    private int fewestLost = Integer.MAX_VALUE;

    /** The seeds that all costs are means over: those finished by the trials that lost the fewest. */
    private BitSet judged = new BitSet();

    private Optional<Point> rival = Optional.empty();

    Scoreboard(int horizon) {
        this(horizon, 1);
    }

    /** One on which costs tie only within this share of the usual tie. */
    Scoreboard(int horizon, double tieShare) {
        this.horizon = horizon;
        this.tieShare = tieShare;
    }

    void add(Entry entry) {
        entries.put(entry.point, entry);
        BitSet finished = entry.costs.finished();
        if (entry.costs.lost() < fewestLost) {
            fewestLost = entry.costs.lost();
            judged = finished;
        } else if (entry.costs.lost() == fewestLost && judged.intersects(finished)) {
            judged.and(finished);
        }
    }

    /** From now on, no config that costs more than this one leads, not even in a tie. */
    void mustMatch(Point point) {
        rival = Optional.of(point);
    }

    /** In the order of trying. */
    Collection<Entry> entries() {
        return entries.values();
    }

    boolean has(Point point) {
        return entries.containsKey(point);
    }

    Optional<TrialCosts> costs(Point point) {
        return Optional.ofNullable(entries.get(point)).map(Entry::costs);
    }

    /** The trials that differ from a config on this axis alone, in rising order. */
    List<Point> line(Point through, int axis) {
        return entries.keySet().stream()
                .filter(point -> point.with(axis, through.get(axis)).equals(through))
                .sorted(Point.ORDER)
                .toList();
    }

    List<Point> untried(Stream<Point> points) {
        return points.distinct().filter(point -> !has(point)).toList();
    }

    /**
     * The mean cost; infinite for a config that was not tried, or that diverged or failed on more seeds than another. A
     * seed on which nothing is stable, as under a poor model, so leaves the other seeds to judge.
     */
    double cost(Point point) {
        Entry entry = entries.get(point);
        return entry == null || entry.costs.lost() > fewestLost
                ? Double.POSITIVE_INFINITY
                : entry.costs.meanOver(judged);
    }

    /** Whether the first cost is lower than the second by more than a tie. */
    boolean beats(double cost, double other) {
        return cost + tieShare * Resolution.tie(cost, horizon) < other;
    }

    /**
     * Of those that tie with the lowest cost, the one with the fewest parameters, and then the earliest, so that a
     * search does not walk along a plateau.
     */
    Entry leader() {
        double lowest = entries.keySet().stream().mapToDouble(this::cost).min().orElseThrow();
        double most = rival.map(this::cost).orElse(Double.POSITIVE_INFINITY);
        return entries.values().stream()
                .filter(entry -> !beats(lowest, cost(entry.point)) && cost(entry.point) <= most)
                .min(Comparator.<Entry>comparingInt(entry -> entry.costs.failed())
                        .thenComparingLong(entry -> entry.costs.parameters())
                        .thenComparingInt(Entry::round)
                        .thenComparingDouble(entry -> cost(entry.point)))
                .orElseThrow();
    }
}
