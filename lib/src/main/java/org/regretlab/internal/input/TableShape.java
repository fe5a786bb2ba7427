package org.regretlab.internal.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regretlab.api.InputException;

/**
 * What the rows of data in a text file look like, and so which rows above them are none.
 *
 * @param size the commonest number of cells
 * @param kinds for each column that holds anything, what most of its cells are
 */
record TableShape(int size, List<TextCell> kinds) {
    static TableShape of(Request request, List<Row> rows) {
        List<Row> numeric = rows.subList(afterPreamble(rows), rows.size()).stream()
                .filter(Row::hasNumber)
                .toList();
        if (numeric.isEmpty()) {
            throw noNumbers(request, rows);
        }
        // A row that starts with a word may be a title, and counts less.
        Map<Integer, Integer> votes = new LinkedHashMap<>();
        numeric.forEach(row -> votes.merge(row.size(), row.kind(0) == TextCell.WORD ? 1 : 3, Integer::sum));
        int size =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        List<Row> body = numeric.stream().filter(row -> row.size() == size).toList();
        int width = body.stream().mapToInt(Row::filled).max().orElseThrow();
        if (width > RowScanner.MAX_COLUMNS) {
            throw RowScanner.tooWide(request, body.get(0).line());
        }
        // The first row may be a header.
        List<Row> rest = body.subList(body.size() > 1 ? 1 : 0, body.size());
        return new TableShape(
                size,
                IntStream.range(0, width).mapToObj(j -> commonest(rest, j)).toList());
    }

    int width() {
        return kinds.size();
    }

    /** What most of a column's cells are. One that only the header reaches is missing. */
    TextCell kind(int column) {
        return column < width() ? kinds.get(column) : TextCell.MISSING;
    }

    /** The first column in which a row has a word where the others have numbers or times. */
    OptionalInt strayWord(Row row) {
        return IntStream.range(0, width())
                .filter(j -> row.kind(j) == TextCell.WORD && (kind(j) == TextCell.NUMBER || kind(j) == TextCell.TIME))
                .findFirst();
    }

    /** Whether the row is a step at which every number is missing. */
    boolean isGap(Row row) {
        // A dash may be a mark, and also the unit of a pure number. Only a step has a time.
        boolean timeless = kinds.contains(TextCell.TIME) && !row.has(TextCell.TIME);
        return row.fits(width())
                && !(timeless && row.cells().stream().anyMatch(row.marks()::has))
                && IntStream.range(0, width())
                        .allMatch(j -> row.kind(j) == TextCell.MISSING
                                || (kinds.get(j) != TextCell.NUMBER && row.kind(j) == kinds.get(j)));
    }

    /** The first row after lines such as "Rate,100" and the row of names that follows them; 0 if there are none. */
    static int afterPreamble(List<Row> rows) {
        Row above = null;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.hasNumber() && row.kind(0) != TextCell.WORD) {
                int filled = row.filled();
                return above != null
                                && !above.hasNumber()
                                && above.filled() >= filled
                                && above.kind(filled - 1) == TextCell.WORD
                        ? i
                        : 0;
            }
            above = row.filled() == 0 ? above : row;
        }
        return 0;
    }

    private static TextCell commonest(List<Row> rows, int column) {
        List<TextCell> cells = rows.stream()
                .map(row -> row.kind(column))
                .filter(kind -> kind != TextCell.MISSING)
                .toList();
        if (cells.isEmpty()) {
            return TextCell.MISSING;
        }
        return Stream.of(TextCell.NUMBER, TextCell.TIME)
                .filter(kind -> 2 * Collections.frequency(cells, kind) >= cells.size())
                .findFirst()
                .orElse(TextCell.WORD);
    }

    private static InputException noNumbers(Request request, List<Row> rows) {
        if (rows.isEmpty()) {
            return request.fault("the file is empty, but for any comments. Save the numbers in it");
        }
        Row row = rows.stream()
                .filter(each -> each.has(TextCell.GARBLED))
                .findFirst()
                .orElse(rows.get(rows.size() - 1));
        return request.fault(
                row.line(),
                "found no numbers, only text such as " + Request.quoted(row.text())
                        + ". Write a row of plain numbers on each line, with commas, semicolons, tabs or spaces between them"
                        + Request.OR_SKIP);
    }
}
