package org.regretlab.internal.tuning;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A parameter's value at an end of a grid or of a search. The columns of edges hold their texts, as in {@code h=1 (floor)}. */
public record Edge(String parameter, String value, End end) {
    private static final Pattern STORED = Pattern.compile("([^=, ]+)=(\\S+) \\(([a-z ]+)\\)");

    /** Beyond a grid's end or a limit there are values that might do better. Beyond a floor or a ceiling there are none. */
    public enum End {
        LOWEST,
        HIGHEST,
        LOWER_LIMIT,
        UPPER_LIMIT,
        /** The largest count that the controller accepts. */
        SIZE_LIMIT,
        FLOOR,
        CEILING;

        public boolean ofGrid() {
            return this == LOWEST || this == HIGHEST;
        }

        public boolean isLimit() {
            return this == LOWER_LIMIT || this == UPPER_LIMIT || this == SIZE_LIMIT;
        }
    }

    /** The inverse of {@link #text}. */
    public static List<Edge> in(String cell) {
        return STORED.matcher(cell)
                .results()
                .map(edge -> new Edge(
                        edge.group(1),
                        edge.group(2),
                        End.valueOf(edge.group(3).toUpperCase(Locale.ROOT).replace(' ', '_'))))
                .toList();
    }

    public static String text(Collection<Edge> edges) {
        return edges.stream()
                .map(edge -> edge.parameter + "=" + edge.value + " ("
                        + edge.end.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")")
                .collect(Collectors.joining(", "));
    }
}
