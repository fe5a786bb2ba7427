package org.regretlab.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.regretlab.api.Parameter;

/**
 * What a sweep file says about how to read a data file.
 *
 * @param columns the columns to read, in this order, by name or by position from 1; if empty, all that hold data
 */
public record ReadOptions(List<String> columns, Missing missing, Header header, Decimal decimal) {

    /** The keys, as a sweep file spells them. The value of {@code columns} is a list; the others are words. */
    public static final List<Parameter> KEYS = List.of(
            Parameter.of("columns", Parameter.Kind.TEXT, "the list of columns to read, by name or by position from 1")
                    .optional(),
            word("missing", "what fills a missing cell of a series", Missing.values()),
            word("header", "whether the first row names the columns", Header.values()),
            word("decimal", "the decimal mark", Decimal.values()));

    /** What fills a missing cell. */
    public enum Missing {
        ERROR,
        INTERPOLATE,
        HOLD,
        ZERO
    }

    /** Whether the first row names the columns. */
    public enum Header {
        AUTO,
        TRUE,
        FALSE
    }

    /** The decimal mark. */
    public enum Decimal {
        AUTO,
        POINT,
        COMMA
    }

    public ReadOptions {
        columns = List.copyOf(columns);
    }

    /** From the words that {@link #KEYS} declares, by key. A key that is left out has its default. */
    public static ReadOptions of(List<String> columns, Map<String, String> words) {
        return new ReadOptions(
                columns,
                Missing.valueOf(words.getOrDefault("missing", "error").toUpperCase(Locale.ROOT)),
                Header.valueOf(words.getOrDefault("header", "auto").toUpperCase(Locale.ROOT)),
                Decimal.valueOf(words.getOrDefault("decimal", "auto").toUpperCase(Locale.ROOT)));
    }

    private static Parameter word(String key, String description, Enum<?>[] values) {
        return Parameter.word(
                key,
                description,
                Arrays.stream(values)
                        .map(value -> value.name().toLowerCase(Locale.ROOT))
                        .toArray(String[]::new));
    }
}
