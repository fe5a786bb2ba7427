package org.regretlab.internal.table;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column of a table whose rows are made from a {@code T}. Any column may hold null. */
public record Column<T>(String name, Type type, Function<T, @Nullable Object> source) {
    /** What a column holds. */
    public enum Type {
        TEXT,
        BOOLEAN,
        INT,
        LONG,
        DOUBLE,
        /** A map from text to text. */
        MAP,
        /** A map from text to double. */
        NUMBER_MAP
    }

    /** The row's value. NaN, and a number that the column's type cannot hold, are null. */
    public @Nullable Object of(T row) {
        Object value = source.apply(row);
        if (!(value instanceof Double number)) {
            return value;
        }
        return switch (type) {
            case BOOLEAN -> number != 0;
            case INT -> number == number.intValue() ? (Object) number.intValue() : null;
            case LONG -> number == (double) number.longValue() ? (Object) number.longValue() : null;
            default -> number.isNaN() ? null : number;
        };
    }
}
