package org.regretlab.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A config of a search: the rung that it takes on each {@link Ladder}. */
record Point(List<Integer> all) {
    /** The last axis runs fastest. */
    static final Comparator<Point> ORDER = (a, b) -> Arrays.compare(a.array(), b.array());

    int get(int axis) {
        return all.get(axis);
    }

    Point with(int axis, int rung) {
        List<Integer> changed = new ArrayList<>(all);
        changed.set(axis, rung);
        return new Point(List.copyOf(changed));
    }

    private int[] array() {
        return all.stream().mapToInt(Integer::intValue).toArray();
    }
}
