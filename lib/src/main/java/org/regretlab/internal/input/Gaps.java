package org.regretlab.internal.input;

import java.util.Arrays;

/** Fills the missing steps of a column. */
final class Gaps {
    private Gaps() {}

    /**
     * Replaces each NaN from index {@code from} up to {@code to}. A gap at either end takes the nearest known value, unless
     * it is to be zero.
     *
     * @return false if no value is known to fill from
     */
    static boolean fill(double[] values, int from, int to, ReadOptions.Missing method) {
        int start = from;
        while (start < to) {
            int end = start;
            while (end < to && Double.isNaN(values[end])) {
                end++;
            }
            if (method == ReadOptions.Missing.ZERO) {
                Arrays.fill(values, start, end, 0);
            } else if (end - start == to - from) {
                return false;
            } else if (method == ReadOptions.Missing.INTERPOLATE && start > from && end < to) {
                interpolate(values, start - 1, end);
            } else {
                Arrays.fill(values, start, end, values[start > from ? start - 1 : end]);
            }
            start = end + 1;
        }
        return true;
    }

    private static void interpolate(double[] values, int before, int after) {
        // Halves, because the difference of two finite values can overflow.
        double halfSlope = (values[after] / 2 - values[before] / 2) / (after - before);
        for (int i = before + 1; i < after; i++) {
            values[i] = 2 * (values[before] / 2 + halfSlope * (i - before));
        }
    }
}
