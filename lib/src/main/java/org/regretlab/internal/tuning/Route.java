package org.regretlab.internal.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way of one search, which follows from its trials' costs alone. A controller contains smaller ones, and each may have
 * a valley of its own, so there are several descents:
 *
 * <ol>
 *   <li>one from the defaults, and beside it one in the corner where every count is least;
 *   <li>one on each face where a single count is least, from the best so far;
 *   <li>one from the best of all, which goes on while one of the {@link Probes} gains.
 * </ol>
 */
final class Route {
    private final SearchSpace space;
    private final int budget;
    private final boolean firstOnly;
    private final Scoreboard board;
    private final List<Integer> axes;
    private final List<Integer> counts;
    private final List<Descent> descents = new ArrayList<>();
    private @Nullable Compass last;
    private List<Point> leaps = List.of();
    private List<Point> asked = List.of();
    private int round;
    private boolean facesBegun;
    private boolean exhausted;

    /** {@code firstOnly} leaves the descent from the defaults, which is all that release 0.1.0 searched. */
    Route(SearchSpace space, int budget, boolean firstOnly) {
        this.space = space;
        this.budget = budget;
        this.firstOnly = firstOnly;
        this.board = new Scoreboard(space.horizon());
        this.axes = space.axes(any -> true);
        this.counts = space.axes(Ladder::whole);
    }

    /** Goes through every round whose costs are known, and returns the configs of the first that is not; none at the end. */
    List<Point> follow(Function<Point, Optional<TrialCosts>> known) {
        if (round == 0) {
            Point start = space.start().orElseThrow();
            descents.add(new Descent(own -> new Compass(space, own, start, axes)));
            // A tight budget goes to the first descent before any other.
            if (!firstOnly && budget >= Tuner.usualTrials(axes.size())) {
                beginCorner();
            }
            ask();
        }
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
        Stream<Point> defaults = firstOnly || round > 0 ? Stream.empty() : space.defaults().stream();
        List<Point> wanted =
                board.untried(Stream.concat(defaults, descents.stream().flatMap(Descent::next)));
        wanted = wanted.isEmpty() && !firstOnly ? finish() : wanted;
        int left = budget - board.entries().size();
        exhausted |= wanted.size() > left;
        asked = wanted.stream().limit(left).sorted(Point.ORDER).toList();
        round += asked.isEmpty() ? 0 : 1;
    }

    /** What follows the first descents. */
    private List<Point> finish() {
        Point leader = board.leader().point();
        if (!facesBegun) {
            facesBegun = true;
            beginCorner();
            space.axes(ladder -> ladder.whole() && !ladder.isWindow()).forEach(count -> beginFace(leader, count));
            List<Point> onFaces = board.untried(descents.stream().flatMap(Descent::next));
            if (!onFaces.isEmpty()) {
                return onFaces;
            }
        }
        if (last == null || leaps.contains(leader)) {
            boolean settled = leader.equals(descents.get(0).own.leader().point());
            last = new Compass(space, board, leader, axes).near(settled ? 1 : Compass.FIRST_STEP, true);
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

    /** To begin it again costs no trial. */
    private void beginCorner() {
        Point corner = space.floored(space.start().orElseThrow(), counts);
        if (!counts.isEmpty()) {
            descents.add(new Descent(own -> new Compass(space, own, corner, space.axes(Ladder::isScale))));
        }
    }

    private void beginFace(Point leader, int count) {
        Point start = space.floored(leader, List.of(count));
        List<Integer> others = axes.stream().filter(axis -> axis != count).toList();
        if (!start.equals(leader) && !start.equals(space.floored(leader, counts))) {
            descents.add(new Descent(own -> new Compass(space, own, start, others).near(2, false)));
        }
    }

    /** A compass that sees only the trials that it asked for. */
    private final class Descent {
        private final Scoreboard own = new Scoreboard(space.horizon());
        private final Compass compass;
        private List<Point> wanted;
        private int turn = 1;

        Descent(Function<Scoreboard, Compass> onBoard) {
            this.compass = onBoard.apply(own);
            this.wanted = compass.next();
        }

        Stream<Point> next() {
            for (; !wanted.isEmpty() && wanted.stream().allMatch(board::has); turn++) {
                wanted.stream()
                        .sorted(Point.ORDER)
                        .forEach(point -> own.add(new Scoreboard.Entry(point, turn, board.costs(point))));
                wanted = compass.next();
            }
            return wanted.stream();
        }
    }
}
