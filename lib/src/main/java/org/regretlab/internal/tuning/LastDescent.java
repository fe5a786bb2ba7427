package org.regretlab.internal.tuning;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A descent from a board's leader, which goes on while one of the {@link Probes} gains. */
final class LastDescent {
    private final SearchSpace space;
    private final Scoreboard board;
    private final Predicate<Point> settled;
    private @Nullable Compass compass;
    private List<Point> leaps = List.of();

    /** {@code settled} tells a start that needs no wide steps. */
    LastDescent(SearchSpace space, Scoreboard board, Predicate<Point> settled) {
        this.space = space;
        this.board = board;
        this.settled = settled;
    }

    /** The configs to try next, as {@link Compass#next}. */
    List<Point> next() {
        Point leader = board.leader().point();
        if (compass == null || leaps.contains(leader)) {
            compass = Compass.around(space, board, settled.test(leader));
            leaps = List.of();
        }
        List<Point> steps = compass.next();
        if (!steps.isEmpty()) {
            return steps;
        }
        Probes probes = new Probes(space, board, leader);
        leaps = board.untried(probes.leaps());
        List<Point> probed = board.untried(Stream.concat(leaps.stream(), probes.halfSteps()));
        return probed.isEmpty() ? board.untried(probes.valleys()) : probed;
    }
}
