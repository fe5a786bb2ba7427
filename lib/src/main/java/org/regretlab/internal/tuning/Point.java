package org.regretlab.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A config of a search: the value that it takes on each axis. */
record Point(List<Double> all) {
    /** The last axis runs fastest. */
    static final Comparator<Point> ORDER = (a, b) -> Arrays.compare(a.array(), b.array());

    double get(int axis) {
        return all.get(axis);
    }

    Point with(int axis, double value) {
        List<Double> changed = new ArrayList<>(all);
        changed.set(axis, value);
        return new Point(List.copyOf(changed));
    }

    private double[] array() {
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
