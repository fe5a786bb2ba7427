package org.regretlab.internal.analysis;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.regretlab.internal.table.Fields;

/** Orders rows by some columns of text or of whole numbers. */
public final class Order implements Comparator<Fields>, Serializable {
    /** Makes adjacent the rows of one setting, and the settings that differ only in signal. */
    public static final List<String> SETTINGS = List.of("system", "disturbance", "cost", "stabilizer", "signal");

    private static final long serialVersionUID = 1L;

    private final String[] columns;

    public Order(String... columns) {
        this.columns = columns.clone();
    }

    /** By setting, and then by these columns. */
    public static Order bySetting(String... then) {
        return new Order(Stream.concat(SETTINGS.stream(), Stream.of(then)).toArray(String[]::new));
    }

    @Override
    public int compare(Fields a, Fields b) {
        for (String column : columns) {
            int order = a.get(a.index(column)) instanceof Number
                    ? Long.compare(a.count(column), b.count(column))
                    : a.text(column).compareTo(b.text(column));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
