package org.regretlab.internal.sweep.write;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.sweep.grid.AxisValue;
import org.regretlab.internal.sweep.grid.Grid;

/**
 * A matrix that a manifest's sweep only names, since it is large or came from a file.
 *
 * @param file its name in short texts, or the empty string
 * @param text as the column {@code params} has it
 * @param hash that of its {@link KeptInputs kept file}, or the empty string if it is small enough to have its rows here
 */
public record RecordedMatrix(String file, String text, String hash, List<?> rows) {
    private static final int MOST_ENTRIES = 16;

    /** Those of a grid, by the names that {@link Grid#resolved} gives them. */
    public static Map<String, RecordedMatrix> of(Grid grid) {
        Map<String, RecordedMatrix> named = new TreeMap<>();
        grid.values().forEach(value -> {
            if (value.content() instanceof Matrix matrix && value.resolved() instanceof String name) {
                boolean small = matrix.rows() * matrix.columns() <= MOST_ENTRIES;
                List<?> rows = small ? AxisValue.rows(matrix) : List.of();
                named.put(
                        name,
                        new RecordedMatrix(value.file(), value.text(), small ? "" : KeptInputs.hash(value), rows));
            }
        });
        return named;
    }

    /** A manifest of release 0.1.0 has only the name: {@code w.csv (900x3 #hash)}, {@code 30x30 #hash} or {@code A.csv ([[1, 2]])}. */
    public static RecordedMatrix migrated(String name) {
        int open = name.endsWith(")") ? name.lastIndexOf(" (") : -1;
        String file = name.substring(0, Math.max(0, open));
        String text = open < 0 ? name : name.substring(open + 2, name.length() - 1);
        if (text.contains("#")) {
            return new RecordedMatrix(file, text, text.substring(text.indexOf('#') + 1), List.of());
        }
        Stream<String> rows = Stream.of(text.replace("[", "").replace("]]", "").split("], ", -1));
        return new RecordedMatrix(
                file, text, "", rows.map(row -> List.of(row.split(", ", -1))).toList());
    }
}
