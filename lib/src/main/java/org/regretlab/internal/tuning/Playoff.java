package org.regretlab.internal.tuning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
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

    /** With more parameters a descent often misses the smaller controller's valley, so that one is played off first. */
    private static final int FEW_PARAMETERS = 4;

    private final TuningOptions options;

    /** Those still to be played off, the smallest first. */
    private final Deque<Route> routes = new ArrayDeque<>();

    private final List<Point> smallerChoices = new ArrayList<>();

    private final List<Scoreboard.Entry> played = new ArrayList<>();
    private final Set<Point> tried = new HashSet<>();
    private SearchSpace space;
    private Scoreboard board;
    private @Nullable LastDescent descent;
    private List<Point> asked = List.of();
    private int seeds;

    /** Those that a smaller controller's choice rests on. Fewer may not overturn it. */
    private int smallerSeeds;

    private int round;
    private int left;
    private boolean exhausted;

    /** The route must have ended. With no cap, each heat has a budget of its own for new configs. */
    Playoff(Route route, TuningOptions options) {
        Route smallest = route;
        while (!options.capped()
                && smallest.space().free() > FEW_PARAMETERS
                && smallest.contained().isPresent()) {
            routes.addFirst(smallest);
            smallest = smallest.contained().get();
        }
        this.options = options;
        this.space = smallest.space();
        this.board = smallest.board();
        this.seeds = options.firstSeeds();
        this.round = route.round();
        this.left = options.allowance() - route.spent();
        route.board().entries().forEach(entry -> tried.add(entry.point()));
        ask();
    }

    /** Two lead from the first seeds to the most, and each smaller controller has a parameter less at least. */
    static int mostHeats(int parameters) {
        return 2 * Math.max(1, 1 + parameters - FEW_PARAMETERS);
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
        if ((rivals.isEmpty() && seeds >= smallerSeeds) || seeds >= options.mostSeeds()) {
            return routes.isEmpty() ? Stream.empty() : nextRoute(leader.point());
        }
        seeds *= GROWTH;
        left = options.capped() ? left : options.allowance(space.free());
        board = new Scoreboard(space.horizon(), TIE_SHARE);
        descent = new LastDescent(space, board, start -> false);
        return Stream.of(List.of(leader.point()), rivals, smallerChoices)
                .flatMap(List::stream)
                .distinct();
    }

    private Stream<Point> nextRoute(Point choice) {
        smallerChoices.add(choice);
        smallerSeeds = seeds;
        Route route = routes.removeFirst();
        space = route.space();
        board = route.board();
        seeds = options.firstSeeds();
        return nextHeat();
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
