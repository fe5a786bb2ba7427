package org.regretlab.internal.input;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.text.Numbers;

/** Makes the steps of a series from a file's rows: puts them in order, and fills what is missing. */
final class Steps {
    /** Names a row and a column of the numbers as the file has them. */
    record Places(IntFunction<String> row, IntFunction<String> column) {
        String cell(int i, int j) {
            return row.apply(i) + ", " + column.apply(j);
        }
    }

    private Steps() {}

    /** The numbers in the order of playing, with each NaN then filled as {@code missing} says. */
    static Matrix of(Request request, Matrix numbers, Places places) {
        Outliers.checkCodes(request, numbers, places);
        boolean gaps = request.fills() && noteGaps(request, numbers, places);
        boolean reverse = request.options().reverse();
        if (!gaps && !reverse) {
            return numbers;
        }
        ReadOptions.Missing method = request.options().missing();
        double[] values = numbers.transpose().toArray();
        // A lone row has no other to be filled from or to change places with, so it can only be a series on its side.
        int steps =
                numbers.rows() == 1 && (reverse || method != ReadOptions.Missing.ZERO) ? values.length : numbers.rows();
        if (steps != numbers.rows()) {
            request.note("read its one row as a column");
        }
        if (reverse) {
            request.note("reversed the rows");
        }
        for (int start = 0; start < values.length; start += steps) {
            for (int i = start, j = start + steps - 1; reverse && i < j; i++, j--) {
                double earlier = values[i];
                values[i] = values[j];
                values[j] = earlier;
            }
            if (!fill(values, start, start + steps, method)) {
                throw request.emptyColumn(places.column().apply(start / steps));
            }
        }
        return Matrix.generate(steps, values.length / steps, (i, j) -> values[j * steps + i]);
    }

    private static boolean noteGaps(Request request, Matrix numbers, Places places) {
        int width = numbers.columns();
        IntSummaryStatistics gaps = IntStream.range(0, numbers.rows() * width)
                .filter(k -> Double.isNaN(numbers.get(k / width, k % width)))
                .summaryStatistics();
        if (gaps.getCount() > 0) {
            request.note("filled " + Numbers.counted(gaps.getCount(), "missing value") + " ("
                    + request.options().missing().name().toLowerCase(Locale.ROOT) + "), the first in row "
                    + (gaps.getMin() / width + 1)
                    + ", " + places.column().apply(gaps.getMin() % width));
        }
        return gaps.getCount() > 0;
    }

    /**
     * Replaces each NaN from index {@code from} up to {@code to}. A gap at either end takes the nearest known value, unless
     * it is to be zero.
     *
     * @return false if no value is known to fill from
     */
    private static boolean fill(double[] values, int from, int to, ReadOptions.Missing method) {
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
