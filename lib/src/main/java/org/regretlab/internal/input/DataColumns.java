package org.regretlab.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the columns of data from the index, the time and texts, where {@code columns} does not say. */
final class DataColumns {
    private static final String UNIT = "(?:[\\s_]*+[(\\[].*|[\\s_/]++(?:[mun\u03bc]?s|sec|seconds|min|h|utc))?";
    private static final Pattern INDEX = Pattern.compile("unnamed: 0(?:\\.\\d+)?");
    private static final Pattern TIME = Pattern.compile("(?:time|time[ _]?stamp|date|date[ _]?time|zeit|datum)" + UNIT);

    /** Names that a measurement may also have, as t for a temperature. */
    private static final Pattern PERHAPS_TIME = Pattern.compile(
            "(?:t|k|ts|tout|steps?|time_?step|index|idx|sample|tick|epoch|elapsed|seconds?|millis|minute|hour|day|year|time[ _].*|.*[ _]time)"
                    + UNIT);

    private DataColumns() {}

    static List<TextColumn> of(Request request, ColumnNames names, List<TextColumn> all) {
        boolean named = !names.rows().isEmpty();
        int labels = named ? Math.max(0, ColumnNames.beforeCount(names.rows().get(0))) : 0;
        List<TextColumn> kept = new ArrayList<>();
        for (TextColumn column : all.subList(labels, all.size())) {
            String name = ColumnNames.folded(names.name(column.index()));
            boolean leading = kept.isEmpty();
            boolean margin = leading && name.isEmpty() && column.isEmpty();
            boolean index = named
                    && leading
                    && (name.isEmpty()
                            ? isFirstFilled(column, all)
                            : INDEX.matcher(name).matches() || (name.equals("index") && column.rises()));
            boolean text = column.isText() && (request.series() || named || column.index() == 0);
            boolean time = request.series() && (isTime(name) || (column.rises() && mayBeTime(name)));
            if (!(margin || index || text || time)) {
                kept.add(column);
            }
        }
        return kept;
    }

    /** Both take a {@link ColumnNames#folded} name. */
    static boolean isTime(String name) {
        return name.length() < 100 && TIME.matcher(name).matches();
    }

    static boolean mayBeTime(String name) {
        return name.length() < 100 && PERHAPS_TIME.matcher(name).matches();
    }

    private static boolean isFirstFilled(TextColumn column, List<TextColumn> all) {
        return all.subList(0, column.index()).stream().allMatch(TextColumn::isEmpty);
    }
}
