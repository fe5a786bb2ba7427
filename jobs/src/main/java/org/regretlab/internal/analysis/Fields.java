package org.regretlab.internal.analysis;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.regretlab.internal.stats.Interval;

/** A row on the driver, read by column name. A null reads as NaN, or as the empty string. */
public record Fields(Row row) {
    /** Orders rows so that those of one setting, and the settings that differ only in signal, are adjacent. */
    public static final List<String> SETTING_ORDER = List.of("system", "disturbance", "cost", "stabilizer", "signal");

    /** The first rows in the order of these columns. Whatever the sweep's size, the driver takes no more. */
    public static List<Fields> first(int limit, Dataset<Row> table, List<String> order) {
        return table
                .orderBy(order.get(0), order.stream().skip(1).toArray(String[]::new))
                .limit(limit)
                .collectAsList()
                .stream()
                .map(Fields::new)
                .toList();
    }

    /** The first rows in the order of their settings, and then of these columns. */
    public static List<Fields> firstBySetting(int limit, Dataset<Row> table, String... then) {
        return first(
                limit,
                table,
                Stream.concat(SETTING_ORDER.stream(), Stream.of(then)).toList());
    }

    public String text(String column) {
        return Objects.toString(row.get(row.fieldIndex(column)), "");
    }

    public double number(String column) {
        return row.get(row.fieldIndex(column)) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public long count(String column) {
        return (long) number(column);
    }

    /** The estimate in a column, with the interval in the columns that start with {@code stem}. */
    public Interval interval(String column, String stem) {
        return new Interval(number(column), number(stem + "_ci_low"), number(stem + "_ci_high"));
    }
}
