package org.regretlab.internal.table;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.stats.Interval;

/** A row that is read by column name. A null reads as NaN, or as the empty string. Not a record, since Kryo cannot carry those. */
public final class Fields implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String[] columns;
    private final @Nullable Object[] values;

    /** Keeps both arrays, so that the rows of a table can share the first. */
    public Fields(String[] columns, @Nullable Object[] values) {
        this.columns = columns;
        this.values = values;
    }

    public static Fields of(Map<String, Object> values) {
        return new Fields(
                values.keySet().toArray(String[]::new), values.values().toArray());
    }

    public int size() {
        return values.length;
    }

    public int index(String column) {
        for (int i = 0; i < columns.length; i++) {
            if (columns[i].equals(column)) {
                return i;
            }
        }
        throw new IllegalArgumentException("The row has no column " + column);
    }

    public @Nullable Object get(int index) {
        return values[index];
    }

    public String text(String column) {
        return Objects.toString(values[index(column)], "");
    }

    public double number(String column) {
        return number(index(column));
    }

    /** A truth value reads as 0 or 1. */
    public double number(int index) {
        if (values[index] instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        return values[index] instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public long count(String column) {
        return values[index(column)] instanceof Number number ? number.longValue() : 0;
    }

    /** The estimate in a column, with the interval in the columns that start with {@code stem}. */
    public Interval interval(String column, String stem) {
        return new Interval(number(column), number(stem + "_ci_low"), number(stem + "_ci_high"));
    }

    /** This row, with the other's text wherever that sorts first or this has none. */
    public Fields withLeastTexts(Fields other) {
        @Nullable Object[] least = values.clone();
        for (int i = 0; i < least.length; i++) {
            if (other.values[i] instanceof String text
                    && !(least[i] instanceof String own && own.compareTo(text) <= 0)) {
                least[i] = text;
            }
        }
        return new Fields(columns, least);
    }
}
