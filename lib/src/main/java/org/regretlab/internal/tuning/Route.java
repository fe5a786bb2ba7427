package org.regretlab.internal.tuning;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way of one search, which follows from its trials' costs alone. It descends from the defaults. The next smaller
 * controller that this one contains may have a valley of its own, so it also takes that one's whole route, and cannot end
 * worse. A last descent starts from the best of all, and goes on while one of the {@link Probes} gains.
 */
final class Route {
    private final SearchSpace space;
    private final int budget;
    private final boolean firstOnly;
    private final Scoreboard board;

    /** The first descent sees only the trials that it asked for. */
    private final Scoreboard firstBoard;

    private final Compass first;
    private final Optional<Route> contained;
    private List<Point> firstWants;
    private @Nullable Compass last;
    private List<Point> leaps = List.of();
    private List<Point> asked = List.of();
    private int round;
    private boolean exhausted;

    /** {@code firstOnly} leaves the descent from the defaults, which is all that release 0.1.0 searched. */
    Route(SearchSpace space, int budget, boolean firstOnly) {
        this.space = space;
        this.budget = budget;
        this.firstOnly = firstOnly;
        this.board = new Scoreboard(space.horizon());
        this.firstBoard = new Scoreboard(space.horizon());
        this.first = new Compass(space, firstBoard, space.start().orElseThrow());
        this.firstWants = first.next();
        this.contained = firstOnly ? Optional.empty() : space.contained().map(inner -> new Route(inner, budget, false));
        ask();
    }

    /** Goes through every round whose costs are known, and returns the configs of the first that is not; none at the end. */
    List<Point> follow(Function<Point, Optional<TrialCosts>> known) {
        while (!asked.isEmpty() && asked.stream().map(known).allMatch(Optional::isPresent)) {
            asked.forEach(point -> board.add(
                    new Scoreboard.Entry(point, round, known.apply(point).orElseThrow())));
            ask();
        }
        return asked;
    }

    Scoreboard board() {
        return board;
    }

    int round() {
        return round;
    }

    /** Whether the budget ran out before the end. */
    boolean exhausted() {
        return exhausted;
    }

    private void ask() {
        Stream<Point> wants = firstDescent().stream();
        wants = firstOnly || round > 0 ? wants : Stream.concat(space.defaults().stream(), wants);
        // Side by side they take fewer rounds, but a tight budget goes to the first descent before any other.
        if (contained.isPresent() && (firstWants.isEmpty() || budget >= Tuner.usualTrials(space.free()))) {
            wants = Stream.concat(wants, contained.get().follow(board::costs).stream());
        }
        List<Point> wanted = board.untried(wants);
        wanted = wanted.isEmpty() && !firstOnly ? lastDescent() : wanted;
        int left = budget - board.entries().size();
        exhausted |= wanted.size() > left;
        asked = wanted.stream().limit(left).sorted(Point.ORDER).toList();
        round += asked.isEmpty() ? 0 : 1;
    }

    private List<Point> firstDescent() {
        while (!firstWants.isEmpty() && firstWants.stream().allMatch(board::has)) {
            int turn = firstBoard.entries().size();
            firstWants.stream()
                    .sorted(Point.ORDER)
                    .forEach(point -> firstBoard.add(
                            new Scoreboard.Entry(point, turn, board.costs(point).orElseThrow())));
            firstWants = first.next();
        }
        return firstWants;
    }

    private List<Point> lastDescent() {
        Point leader = board.leader().point();
        if (last == null || leaps.contains(leader)) {
            last = Compass.around(
                    space, board, leader.equals(firstBoard.leader().point()));
            leaps = List.of();
        }
        List<Point> steps = last.next();
        if (!steps.isEmpty()) {
            return steps;
        }
        Probes probes = new Probes(space, board, leader);
        leaps = board.untried(probes.leaps());
        return board.untried(Stream.concat(leaps.stream(), probes.halfSteps()));
    }
}
