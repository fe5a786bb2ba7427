package org.regretlab.internal.tuning;

import java.util.SortedMap;
import java.util.TreeMap;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.Edge.End;

/** Names the ends of its axes that a choice rests on, such as {@code h=1 (floor), m=362 (upper limit)}. */
record LimitsReached(SearchSpace space, Scoreboard board, Point choice) {

    /** An empty string if there is none. */
    String text() {
        SortedMap<String, Edge> ends = new TreeMap<>();
        for (int axis = 0; axis < space.ladders().size(); axis++) {
            Ladder ladder = space.ladders().get(axis);
            for (int side : new int[] {-1, 1}) {
                if (isEnd(axis, side)) {
                    End end = kind(axis, side);
                    Point inward = space.step(choice, axis, -side);
                    // A limit on a plateau holds nothing back.
                    if (!end.isLimit()
                            || inward.equals(choice)
                            || board.beats(board.cost(choice), board.cost(inward))) {
                        Edge edge = new Edge(ladder.name(), Numbers.exact(choice.get(axis)), end);
                        ends.merge(ladder.name(), edge, (a, b) -> end.isLimit() ? b : a);
                    }
                }
            }
        }
        return Edge.text(ends.values());
    }

    /** Whether no step leads on and no probe has gone farther, on an axis that has another value. */
    private boolean isEnd(int axis, int side) {
        Ladder ladder = space.ladders().get(axis);
        double at = choice.get(axis);
        return space.step(choice, axis, side).equals(choice)
                && ladder.step(at, 1) != ladder.step(at, -1)
                && board.entries().stream()
                        .map(Scoreboard.Entry::point)
                        .noneMatch(tried -> (tried.get(axis) - at) * side > 0
                                && tried.with(axis, at).equals(choice));
    }

    private End kind(int axis, int side) {
        Ladder ladder = space.ladders().get(axis);
        double beyond = ladder.step(choice.get(axis), side);
        if (beyond == choice.get(axis)) {
            if (ladder.limited(beyond, side)) {
                return side > 0 ? End.UPPER_LIMIT : End.LOWER_LIMIT;
            }
        } else if (side > 0 && ladder.whole() && !space.skips(choice.with(axis, beyond))) {
            return End.SIZE_LIMIT;
        }
        return side > 0 ? End.CEILING : End.FLOOR;
    }
}
