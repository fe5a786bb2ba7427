package org.regretlab.internal.table;

import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.stats.Interval;

/** Reads a row's cells by the column's name. A null reads as the empty string, NaN or 0. */
public final class Cells {
    private Cells() {}

    public static String text(Row row, String column) {
        return Objects.toString(cell(row, column), "");
    }

    public static double number(Row row, String column) {
        return cell(row, column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public static long count(Row row, String column) {
        return cell(row, column) instanceof Number number ? number.longValue() : 0;
    }

    /** A map of numbers, by its keys. */
    public static SortedMap<String, Double> numberMap(Row row, String column) {
        return cell(row, column) == null
                ? new TreeMap<>()
                : new TreeMap<>(row.<String, Double>getJavaMap(row.fieldIndex(column)));
    }

    /** The estimate in a column, with the interval in the columns that start with {@code stem}. */
    public static Interval interval(Row row, String column, String stem) {
        return new Interval(number(row, column), number(row, stem + "_ci_low"), number(row, stem + "_ci_high"));
    }

    private static @Nullable Object cell(Row row, String column) {
        return row.get(row.fieldIndex(column));
    }
}
