package org.regretlab.internal.tuning;

import java.util.SortedMap;
import java.util.TreeMap;
import org.regretlab.internal.text.Numbers;

/**
 * Names the ends of its axes that a choice rests on, such as {@code h=1 (floor), m=362 (upper limit)}. Beyond a limit
 * there are values that might do better. Beyond a floor or a ceiling there are none.
 */
public final class LimitsReached {
    private static final String LIMIT = " limit)";
    private static final String SIZE_LIMIT = " (size" + LIMIT;

    private static final String FLOOR = " (floor)";
    private static final String CEILING = " (ceiling)";

    private LimitsReached() {}

    /** Whether one item of the text is a floor or a ceiling. */
    public static boolean hasNothingBeyond(String item) {
        return item.endsWith(FLOOR) || item.endsWith(CEILING);
    }

    /** Whether one item of the text is the largest count that the controller accepts. */
    public static boolean isSizeLimit(String item) {
        return item.endsWith(SIZE_LIMIT);
    }

    /** Whether one item of the text is a limit, which deserves a warning. */
    public static boolean isLimit(String item) {
        return item.endsWith(LIMIT);
    }

    /** An empty string if there is none. */
    static String of(SearchSpace space, Scoreboard board, Point choice) {
        SortedMap<String, String> ends = new TreeMap<>();
        for (int axis = 0; axis < space.ladders().size(); axis++) {
            Ladder ladder = space.ladders().get(axis);
            for (int side : new int[] {-1, 1}) {
                if (isEnd(space, board, choice, axis, side)) {
                    String kind = kind(space, choice, axis, side);
                    Point inward = space.step(choice, axis, -side);
                    // A limit on a plateau holds nothing back.
                    if (!isLimit(kind)
                            || inward.equals(choice)
                            || board.beats(board.cost(choice), board.cost(inward))) {
                        String value = Numbers.exact(choice.get(axis));
                        ends.merge(ladder.name(), ladder.name() + "=" + value + kind, (a, b) -> isLimit(b) ? b : a);
                    }
                }
            }
        }
        return String.join(", ", ends.values());
    }

    /** Whether no step leads on and no probe has gone farther, on an axis that has another value. */
    private static boolean isEnd(SearchSpace space, Scoreboard board, Point choice, int axis, int side) {
        Ladder ladder = space.ladders().get(axis);
        double at = choice.get(axis);
        return space.step(choice, axis, side).equals(choice)
                && ladder.step(at, 1) != ladder.step(at, -1)
                && board.entries().stream()
                        .map(Scoreboard.Entry::point)
                        .noneMatch(tried -> (tried.get(axis) - at) * side > 0
                                && tried.with(axis, at).equals(choice));
    }

    private static String kind(SearchSpace space, Point choice, int axis, int side) {
        Ladder ladder = space.ladders().get(axis);
        double beyond = ladder.step(choice.get(axis), side);
        if (beyond == choice.get(axis)) {
            if (ladder.limited(beyond, side)) {
                return (side > 0 ? " (upper" : " (lower") + LIMIT;
            }
        } else if (side > 0 && ladder.whole() && !space.skips(choice.with(axis, beyond))) {
            return SIZE_LIMIT;
        }
        return side > 0 ? CEILING : FLOOR;
    }
}
