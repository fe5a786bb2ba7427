package org.regretlab.internal.input;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regretlab.api.InputException;
import org.regretlab.internal.input.ReadOptions.Header;

/** Tells from a text file's first rows how wide its table is, where the data starts and what the columns are named. */
final class Layout {
    private static final int MAX_HEADER_ROWS = 10;
    private static final Pattern ALMOST_A_NUMBER = Pattern.compile("^[-+\u2212.]?\\d|\\s[-+\u2212]?\\d++[.,]\\d++$");

    private final Request request;
    private final List<Row> rows;
    private final Header header;
    private int width;

    /** What most of each column's cells are: numbers, times, or else words. */
    private final List<Cell> kinds = new ArrayList<>();

    private final List<List<String>> names = new ArrayList<>();
    private int start;
    private boolean mayBeHeader;

    Layout(Request request, List<Row> rows, Separator separator) {
        this.request = request;
        this.rows = rows;
        this.header = request.options().header();
        List<Row> body = body();
        width = body.stream().mapToInt(Row::filled).max().orElseThrow();
        if (width > Rows.MAX_COLUMNS) {
            throw Rows.tooWide(request, body.get(0).line());
        }
        findKinds(body.subList(body.size() > 1 ? 1 : 0, body.size()));
        while (!isData(rows.get(start)) && start < rows.size() - 1) {
            start++;
        }
        int firstNumbers = start;
        while (start > 0 && isGap(rows.get(start - 1))) {
            start--;
        }
        if (header != Header.FALSE) {
            findNames(body.get(0).size(), rows.get(firstNumbers));
        }
        if (names.isEmpty()) {
            while (rows.get(start).filled() == 0) {
                start++;
            }
        }
        Row first = rows.get(start);
        if (names.isEmpty() && header != Header.FALSE && first.fits(width)) {
            if (header == Header.TRUE || isPandasHeader(first)) {
                names.add(first.cells());
                start++;
            } else {
                mayBeHeader = counts(first, 0)
                        || (width > 1
                                && first.kind(0) != Cell.NUMBER
                                && first.kind(0) != Cell.TIME
                                && counts(first, 1));
                checkUnmixed(first);
            }
        }
        if (names.isEmpty() && !request.options().columns().isEmpty()) {
            findCommentedNames(first.comment(), separator);
        }
    }

    int width() {
        return width;
    }

    ColumnNames names() {
        return new ColumnNames(width, names);
    }

    /** The rows of the sample that hold data. */
    List<Row> data() {
        return rows.subList(start, rows.size());
    }

    /** Whether the first row of data reads 0, 1, 2 and so on, as pandas names columns. */
    boolean mayBeHeader() {
        return mayBeHeader;
    }

    /** The rows with numbers that have the commonest length. One that starts with a word may be a title, and counts less. */
    private List<Row> body() {
        List<Row> numeric = rows.stream().filter(Row::hasNumber).toList();
        if (numeric.isEmpty()) {
            throw noNumbers();
        }
        Map<Integer, Integer> votes = new LinkedHashMap<>();
        numeric.forEach(row -> votes.merge(row.size(), row.kind(0) == Cell.WORD ? 1 : 3, Integer::sum));
        int size =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        List<Row> body = numeric.stream().filter(row -> row.size() == size).toList();
        // A spreadsheet pads every row to the length of the longest, which may be a title.
        List<Row> untitled =
                body.stream().dropWhile(row -> row.kind(0) == Cell.WORD).toList();
        return untitled.isEmpty() || body.size() - untitled.size() > untitled.size() ? body : untitled;
    }

    private InputException noNumbers() {
        if (rows.isEmpty()) {
            return request.fault("the file is empty, but for any comments. Save the numbers in it");
        }
        Row row =
                rows.stream().filter(each -> each.has(Cell.GARBLED)).findFirst().orElse(rows.get(rows.size() - 1));
        return request.fault(
                row.line(),
                "found no numbers up to here, only text such as " + Request.quoted(row.text())
                        + ". Write a row of plain numbers on each line, with commas, semicolons, tabs or spaces between them");
    }

    private void findKinds(List<Row> body) {
        for (int j = 0; j < width; j++) {
            int column = j;
            List<Cell> cells = body.stream()
                    .map(row -> row.kind(column))
                    .filter(kind -> kind != Cell.MISSING)
                    .toList();
            kinds.add(
                    cells.isEmpty()
                            ? Cell.MISSING
                            : Stream.of(Cell.NUMBER, Cell.TIME)
                                    .filter(kind -> 2 * Collections.frequency(cells, kind) >= cells.size())
                                    .findFirst()
                                    .orElse(Cell.WORD));
        }
    }

    /** Whether a row is data, sound or not, rather than a title or a header. In doubt it is, since no fault in data goes unseen. */
    private boolean isData(Row row) {
        Cell first = row.kind(0);
        if (!row.hasNumber()) {
            boolean full = row.fits(width) && row.filled() == width;
            return (row.has(Cell.GARBLED) && !row.has(Cell.WORD))
                    || (full && header == Header.FALSE)
                    || (full
                            && width == 1
                            && ALMOST_A_NUMBER.matcher(row.cell(0)).find());
        }
        if (first != Cell.WORD) {
            return true;
        }
        return kinds.get(0) == Cell.WORD
                ? row.size() >= width || !isAboveHeader(row)
                : row.filled() == width && !isAboveHeader(row);
    }

    /** A line such as "Rate,100" is no data if a row of names is still to come. */
    private boolean isAboveHeader(Row row) {
        return rows.stream()
                .filter(other -> other.line() > row.line())
                .takeWhile(other -> other.kind(0) == Cell.WORD || other.filled() == 0)
                .anyMatch(other -> other.filled() == width && !other.hasNumber() && !isGap(other));
    }

    /** A step at which every number is missing. */
    private boolean isGap(Row row) {
        return row.fits(width)
                && IntStream.range(0, width)
                        .allMatch(j -> row.kind(j) == Cell.MISSING
                                || (kinds.get(j) != Cell.NUMBER && row.kind(j) == kinds.get(j)));
    }

    private void findNames(int size, Row firstNumbers) {
        List<Row> above = rows.subList(Math.max(0, start - MAX_HEADER_ROWS), start);
        for (Row row : above) {
            boolean fits = row.size() >= width && row.filled() <= size;
            if (fits && !row.hasNumber() && row.filled() > 0) {
                names.add(row.cells());
            } else if (row.size() == width - 1
                    && row.text().startsWith("\"")
                    && firstNumbers.text().startsWith("\"")
                    && !firstNumbers.text().endsWith("\"")) {
                // R's write.table gives the column of row names no cell in the header.
                names.add(Stream.concat(Stream.of(""), row.cells().stream()).toList());
            }
        }
        names.sort(Comparator.comparingLong(
                row -> -row.stream().filter(name -> !name.isEmpty()).distinct().count()));
        // A title that a spreadsheet has padded with separators names no column.
        if (!names.isEmpty() && width > 1 && names.get(0).stream().skip(1).allMatch(String::isEmpty)) {
            names.clear();
        }
        if (!names.isEmpty()) {
            width = Math.max(width, new Row(0, "", names.get(0), "").filled());
        }
    }

    /** NumPy's savetxt writes its header as a comment. Any comment may look like one, so it serves only {@code columns}. */
    private void findCommentedNames(String comment, Separator separator) {
        String text = comment.replace("\"", "").replaceFirst("^[#%\\s]++", "");
        Row row = new Rows(request, new StringReader(text), separator).next();
        if (row != null && row.fits(width) && !row.hasNumber()) {
            names.add(row.cells());
        }
    }

    /** Such as ",0,1,2" or "time,0,1,2", above an index. */
    private boolean isPandasHeader(Row row) {
        if (width < 2 || !counts(row, 1)) {
            return false;
        }
        if (!row.cell(0).isEmpty()) {
            return row.kind(0) == Cell.WORD && kinds.get(0) != Cell.WORD;
        }
        double last = Double.NEGATIVE_INFINITY;
        for (Row below : rows.subList(start + 1, rows.size())) {
            Numeral label = Numeral.parse(below.cell(0), ReadOptions.Decimal.AUTO);
            if (label == null ? below.filled() > 0 && below.cell(0).isEmpty() : label.value() <= last) {
                return false;
            }
            last = label == null ? last : label.value();
        }
        return true;
    }

    private boolean counts(Row row, int from) {
        return IntStream.range(from, width).allMatch(j -> row.cell(j).equals(String.valueOf(j - from)));
    }

    private void checkUnmixed(Row row) {
        for (int j = 0; j < width; j++) {
            if (row.kind(j) == Cell.WORD && (kinds.get(j) == Cell.NUMBER || kinds.get(j) == Cell.TIME)) {
                throw request.fault(
                        "line " + row.line() + ", column " + (j + 1),
                        Request.quoted(row.cell(j))
                                + " is not a number, and the row is not clearly a header. If it is data, mend the cell; if a title, start the line with #; if a header, "
                                + request.set("header: true"));
            }
        }
    }
}
