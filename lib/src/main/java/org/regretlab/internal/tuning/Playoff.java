package org.regretlab.internal.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.stats.Sample;
import org.regretlab.internal.sweep.grid.TuningOptions;

/**
 * What follows a {@link Route} whose seeds leave its choice in doubt. A few seeds favour a large, eager learner, which a
 * rare plant then punishes. So the leader and its likeliest rivals play a heat on more seeds, a descent goes on from the
 * best of them, and this is repeated until no rival is left or the seeds run out.
 */
final class Playoff {
    /** Each heat has so many times the seeds of the last. */
    private static final int GROWTH = 5;

    private static final int MOST_RIVALS = 16;

    /** A trial is a rival if it would win, were its gap to the leader so many standard errors smaller. */
    private static final double LUCK = 1.5;

    /** A whole tie can be over 1% of a small regret. */
    private static final double TIE_SHARE = 0.25;

    private final SearchSpace space;
    private final TuningOptions options;

    private final List<Scoreboard.Entry> played = new ArrayList<>();
    private final Set<Point> tried = new HashSet<>();
    private Scoreboard board;
    private @Nullable LastDescent descent;
    private List<Point> asked = List.of();
    private int seeds;
    private int round;
    private int left;
    private boolean exhausted;

    /** The route must have ended. With no cap, the new configs have a budget of their own. */
    Playoff(SearchSpace space, TuningOptions options, Route route) {
        this.space = space;
        this.options = options;
        this.board = route.board();
        this.seeds = options.firstSeeds();
        this.round = route.round();
        this.left = options.allowance() - (options.capped() ? route.spent() : 0);
        board.entries().forEach(entry -> tried.add(entry.point()));
        ask();
    }

    /** As {@link Route#follow}, given a config's costs on so many seeds. */
    List<Point> follow(BiFunction<Point, Integer, Optional<TrialCosts>> known) {
        while (!asked.isEmpty()
                && asked.stream().allMatch(point -> known.apply(point, seeds).isPresent())) {
            for (Point point : asked) {
                Scoreboard.Entry entry = new Scoreboard.Entry(
                        point, round, known.apply(point, seeds).orElseThrow());
                board.add(entry);
                played.add(entry);
            }
            ask();
        }
        return asked;
    }

    /** That of the last heat, or the route's if there was none. */
    Scoreboard board() {
        return board;
    }

    /** The trials of all heats, in the order of playing. */
    List<Scoreboard.Entry> played() {
        return played;
    }

    /** Those of the present heat. */
    int seeds() {
        return seeds;
    }

    int round() {
        return round;
    }

    boolean exhausted() {
        return exhausted;
    }

    private void ask() {
        List<Point> wanted = descent == null ? List.of() : descent.next();
        List<Point> granted = wanted.stream().filter(this::afford).toList();
        exhausted |= granted.size() < wanted.size();
        asked = (granted.isEmpty() ? nextHeat() : granted.stream())
                .sorted(Point.ORDER)
                .toList();
        round += asked.isEmpty() ? 0 : 1;
    }

    /** Charges a config that is new to the search. */
    private boolean afford(Point point) {
        if (left > 0 && tried.add(point)) {
            left--;
        }
        return tried.contains(point);
    }

    /** Opens it, if there is to be one, and returns its field. */
    private Stream<Point> nextHeat() {
        Scoreboard.Entry leader = board.leader();
        double decisive = -Resolution.of(board.cost(leader.point()), space.horizon());
        List<Point> rivals = board.entries().stream()
                .filter(entry -> Double.isFinite(board.cost(entry.point())) && hope(entry, leader) < decisive)
                .sorted(Comparator.comparingDouble(entry -> hope(entry, leader)))
                .limit(MOST_RIVALS)
                .map(Scoreboard.Entry::point)
                .toList();
        if (rivals.isEmpty() || seeds >= options.mostSeeds()) {
            return Stream.empty();
        }
        seeds *= GROWTH;
        board = new Scoreboard(space.horizon(), TIE_SHARE);
        descent = new LastDescent(space, board, start -> false);
        return Stream.concat(Stream.of(leader.point()), rivals.stream());
    }

    /** By how much a trial would cost more than the leader, with luck. The seeds pair them. */
    private static double hope(Scoreboard.Entry entry, Scoreboard.Entry leader) {
        Sample gaps = new Sample(leader.costs().finished().stream()
                .mapToDouble(seed -> entry.costs().cost(seed) - leader.costs().cost(seed))
                .filter(Double::isFinite)
                .toArray());
        return gaps.mean() - LUCK * gaps.standardDeviation() / Math.sqrt(gaps.count());
    }
}
