package org.regretlab.internal.input;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.text.Numbers;

/** Finds the numbers of a series that are probably no readings. It only warns: an undeclared number is never changed. */
final class Outliers {
    /** What loggers and archives write for a failed reading, in both precisions. */
    private static final double[] CODES = DoubleStream.of(
                    9.9,
                    9.99,
                    99,
                    99.9,
                    99.99,
                    99.999,
                    999,
                    999.9,
                    999.99,
                    999.999,
                    6999,
                    7777,
                    7999,
                    8888,
                    9999,
                    9999.9,
                    9999.99,
                    32_767,
                    32_768,
                    65_535,
                    99_999,
                    99_999.9,
                    999_999,
                    9_999_999,
                    1e20,
                    1e30,
                    1e35,
                    9.96921e36,
                    9.9e37,
                    9.91e37,
                    3.4028235e38)
            .flatMap(code -> DoubleStream.of(code, (float) code))
            .flatMap(code -> code < 10 ? DoubleStream.of(-code) : DoubleStream.of(code, -code))
            .sorted()
            .toArray();

    private Outliers() {}

    /** Warns of the first value that is a usual code and stands apart from its column. {@code marks: []} says there is none. */
    static void checkCodes(Request request, Matrix series, Steps.Places places) {
        ReadOptions options = request.options();
        if (!request.series() || (options.marks().isEmpty() && options.given().contains(ReadOptions.MARKS))) {
            return;
        }
        Matrix steps = series.rows() == 1 ? series.transpose() : series;
        Set<String> codes = new LinkedHashSet<>();
        String first = "";
        for (int j = 0; j < steps.columns(); j++) {
            double[] column = steps.block(0, j, steps.rows(), 1).toArray();
            DoubleSummaryStatistics others = DoubleStream.of(column)
                    .filter(value -> !isCode(value) && !Double.isNaN(value))
                    .summaryStatistics();
            for (int i = 0; i < column.length; i++) {
                // 99 or 999.9 may well be a reading, and must be far out. -999 or 9999 is hardly ever the extreme one.
                if (isCode(column[i])
                        && isApart(column[i], others, column[i] <= -999 || column[i] > 1000 ? 0.01 : 0.5)) {
                    first = !codes.isEmpty() ? first : series.rows() == 1 ? places.cell(0, i) : places.cell(i, j);
                    codes.add(Numbers.exact(Double.parseDouble(Float.toString((float) column[i]))));
                }
            }
        }
        if (!codes.isEmpty()) {
            request.warn(
                    first,
                    codes.iterator().next()
                            + " looks like a code for a missing value, and is played as data. If it is one, list it as in `marks: ["
                            + String.join(", ", codes) + "]`" + (request.fills() ? "" : ", and set `missing`")
                            + (options.marks().isEmpty()
                                    ? "; if the file has no codes, set `marks: []`"
                                    : ", beside the others"));
        }
    }

    /** Whether the first row is whole numbers that are far from the rest of their columns, as channel numbers would be. */
    static boolean startsApart(Matrix series) {
        return series.rows() > 3
                && IntStream.range(0, series.columns()).allMatch(j -> {
                    DoubleSummaryStatistics others = DoubleStream.of(
                                    series.block(1, j, series.rows() - 1, 1).toArray())
                            .filter(value -> !Double.isNaN(value))
                            .summaryStatistics();
                    double first = series.get(0, j);
                    return first == Math.rint(first)
                            && !isCode(first)
                            && others.getMax() > others.getMin()
                            && isApart(first, others, 10);
                });
    }

    private static boolean isCode(double value) {
        return Arrays.binarySearch(CODES, value) >= 0;
    }

    /** Whether it is outside the others' range by more than this share of the range. */
    private static boolean isApart(double value, DoubleSummaryStatistics others, double share) {
        double margin = share * (others.getMax() - others.getMin());
        return others.getCount() == 0 || value < others.getMin() - margin || value > others.getMax() + margin;
    }
}
