package org.regretlab.internal.plot;

import java.util.List;
import java.util.stream.IntStream;

/** Thins a list that is too long to show. */
public final class Spread {
    private Spread() {}

    /** At most so many items, at even steps from the first to the last. */
    public static <T> List<T> evenly(List<T> items, int most) {
        if (items.size() <= most) {
            return items;
        }
        return IntStream.range(0, most)
                .mapToObj(i -> items.get((int) ((long) i * (items.size() - 1) / Math.max(1, most - 1))))
                .toList();
    }
}
