package org.regretlab.internal.tuning;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regretlab.internal.sweep.grid.TuningOptions;

/**
 * The way of one search, which follows from its trials' costs alone. It descends from the defaults. The next smaller
 * controller that this one contains may have a valley of its own, so it also takes that one's whole route, and never
 * chooses a config that costs more than that one's choice. A {@link LastDescent} starts from the best of all.
 */
final class Route {
    private final SearchSpace space;
    private final TuningOptions options;
    private final boolean firstOnly;
    private final Scoreboard board;

    /** The first descent sees only the trials that it asked for. */
    private final Scoreboard firstBoard;

    private final Compass first;
    private final Optional<Route> contained;
    private List<Point> firstWants;
    private final LastDescent last;
    private List<Point> asked = List.of();
    private int round;
    private int spent;
    private boolean exhausted;

    /** {@code firstOnly} leaves the descent from the defaults, which is all that release 0.1.0 searched. */
    Route(SearchSpace space, TuningOptions options, boolean firstOnly) {
        this.space = space;
        this.options = options;
        this.firstOnly = firstOnly;
        this.board = new Scoreboard(space.horizon());
        this.firstBoard = new Scoreboard(space.horizon());
        this.first = new Compass(space, firstBoard, space.start().orElseThrow());
        this.firstWants = first.next();
        this.last = new LastDescent(
                space, board, leader -> leader.equals(firstBoard.leader().point()));
        this.contained =
                firstOnly ? Optional.empty() : space.contained().map(inner -> new Route(inner, options, false));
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

    SearchSpace space() {
        return space;
    }

    Optional<Route> contained() {
        return contained;
    }

    Scoreboard board() {
        return board;
    }

    int round() {
        return round;
    }

    /** The trials that it has counted against its budget. */
    int spent() {
        return spent;
    }

    /** Whether the budget ran out before the end. */
    boolean exhausted() {
        return exhausted || contained.filter(Route::exhausted).isPresent();
    }

    private void ask() {
        Stream<Point> wants = firstDescent().stream();
        wants = firstOnly || round > 0 ? wants : Stream.concat(space.defaults().stream(), wants);
        List<Point> inner = containedWants();
        List<Point> wanted = board.untried(Stream.concat(wants, inner.stream()));
        wanted = wanted.isEmpty() && !firstOnly ? last.next() : wanted;
        List<Point> free = options.capped() ? List.of() : board.untried(inner.stream());
        List<Point> charged =
                wanted.stream().filter(point -> !free.contains(point)).toList();
        int granted =
                Math.min(charged.size(), (firstOnly ? options.allowance() : options.allowance(space.free())) - spent);
        exhausted |= granted < charged.size();
        spent += granted;
        asked = Stream.concat(free.stream(), charged.stream().limit(granted))
                .sorted(Point.ORDER)
                .toList();
        round += asked.isEmpty() ? 0 : 1;
    }

    /** Side by side the routes take fewer rounds, but a tight cap goes to the first descent before any other. */
    private List<Point> containedWants() {
        boolean tight = options.capped() && options.budget() < Tuner.usualTrials(space.free());
        if (contained.isEmpty() || (tight && !firstWants.isEmpty())) {
            return List.of();
        }
        Route inner = contained.get();
        List<Point> wants = inner.follow(board::costs);
        if (wants.isEmpty()) {
            board.mustMatch(inner.board.leader().point());
        }
        return wants;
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
}
