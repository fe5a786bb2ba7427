package org.regretlab.internal.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Maps values onto [0, 1].
 *
 * @param knee the magnitude at which a symlog scale turns from linear to logarithmic
 */
record Scale(Kind kind, double knee, double low, double high) {
    /** Magnitudes further apart than this squash the smaller ones on a linear scale. */
    private static final double WIDE = 100;

    /** So does one that is this far above the median, since half of them then crowd into a corner. */
    private static final double OUTLYING = 20;

    /** Below this, beside values of ordinary size, a magnitude is the rounding of a zero. */
    private static final double DUST = 1e-9;

    private static final double PADDING = 0.06;

    enum Kind {
        LINEAR,
        LOG,
        SYMLOG
    }

    static Scale linear(double[] values) {
        return around(Kind.LINEAR, 1, values);
    }

    /** It leaves out the values that are not positive. */
    static Scale log(double[] values) {
        return around(
                Kind.LOG, 1, Arrays.stream(values).filter(value -> value > 0).toArray());
    }

    /**
     * A scale that holds the values, and is linear unless that would squash those that matter.
     *
     * @param deciding the values that must be told apart
     */
    static Scale suiting(double[] deciding, double[] values) {
        double largest = finite(deciding).map(Math::abs).max().orElse(0);
        double dust = DUST * Math.min(1, largest);
        double[] sizes = finite(deciding)
                .map(Math::abs)
                .filter(size -> size > dust)
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return linear(values);
        }
        boolean outlier = largest > OUTLYING * sizes[(sizes.length - 1) / 2];
        if (finite(values).allMatch(value -> value > dust)) {
            return outlier || largest > WIDE * sizes[0] ? log(values) : linear(values);
        }
        double small = sizes[(sizes.length - 1) / 4];
        // Few readers know symlog axes, so they are a later resort than logarithmic ones.
        return outlier || largest > 3 * WIDE * small
                ? around(Kind.SYMLOG, Math.pow(10, Math.floor(Math.log10(small))), values)
                : linear(values);
    }

    /** For the values of a swept parameter: the scale on which the closest two lie furthest apart. */
    static Scale spreading(double[] values) {
        double[] sorted = finite(values).sorted().distinct().toArray();
        Scale linear = linear(sorted);
        if (sorted.length < 3 || sorted[0] < 0) {
            return linear;
        }
        Scale other = sorted[0] > 0 ? log(sorted) : around(Kind.SYMLOG, sorted[1], sorted);
        return other.closest(sorted) > 1.5 * linear.closest(sorted) ? other : linear;
    }

    private double closest(double[] sorted) {
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> share(sorted[i]) - share(sorted[i - 1]))
                .min()
                .orElse(1);
    }

    /** Makes room for the ends of intervals, up to a quarter of its length on each side unless it is linear, and adds a margin. */
    Scale widened(double[] ends) {
        double from = forward(low);
        double to = forward(high);
        double reach = (to - from) * (kind == Kind.LINEAR ? Double.POSITIVE_INFINITY : 0.25);
        DoubleSummaryStatistics places =
                finite(ends).map(this::forward).filter(Double::isFinite).summaryStatistics();
        double start = Math.max(from - reach, Math.min(from, places.getMin()));
        double end = Math.min(to + reach, Math.max(to, places.getMax()));
        double margin = PADDING * (end - start);
        return new Scale(kind, knee, back(start - margin), Math.min(Double.MAX_VALUE, back(end + margin)));
    }

    /** Where the value lies; at an end if it is beyond it. */
    double share(double value) {
        double from = forward(low);
        return (forward(Math.max(low, Math.min(high, value))) - from) / (forward(high) - from);
    }

    boolean holds(double value) {
        return value >= low && value <= high;
    }

    /** The axis title, which owns up to a scale that its ticks could hide. */
    String title(String quantity) {
        return kind == Kind.SYMLOG ? quantity + " (symlog)" : quantity;
    }

    private static Scale around(Kind kind, double knee, double[] values) {
        double low = finite(values).min().orElse(1);
        double high = finite(values).max().orElse(1);
        if (high - low <= DUST * Math.abs(high)) {
            double room = high == 0 ? 1 : Math.abs(high) / 10;
            return new Scale(kind, knee, low - room, high + room);
        }
        return new Scale(kind, knee, low, high);
    }

    private static DoubleStream finite(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite);
    }

    private double forward(double value) {
        return switch (kind) {
            case LINEAR -> value;
            case LOG -> Math.log(value);
            case SYMLOG -> Math.copySign(Math.log1p(2 * Math.abs(value) / knee), value);
        };
    }

    private double back(double place) {
        return switch (kind) {
            case LINEAR -> place;
            case LOG -> Math.exp(place);
            case SYMLOG -> Math.copySign(Math.expm1(Math.abs(place)) * knee / 2, place);
        };
    }
}
