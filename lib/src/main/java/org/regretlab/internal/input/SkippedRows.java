package org.regretlab.internal.input;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Accounts for the rows above a text file's data, so that no step is lost among them without a word. */
final class SkippedRows {
    private static final int ROWS_SHOWN = 3;

    /** What instruments write for a reading that failed. A column may well be named "error". */
    private static final Pattern FAILURE = Pattern.compile("ERR(?:OR)?[-_ ]?\\d*|(?i:fail(?:ed|ure)?|fault|bad|invalid"
            + "|missing|no[-_ ]?(?:data|signal|value)|offline|time[-_ ]?out|over(?:flow|load|range)|ovf)");

    private static final Pattern UNIT = Pattern.compile("[(\\[].*|.*[/%^\u00b0\u00b2\u00b3].*"
            + "|[pnu\u00b5\u03bcmcdhkMG]?(?:[mgslLAVWKNJCF\u03a9]|Hz|Pa|Wh|Nm|VA|bar|rad|mol|[oO]hm)"
            + "|(?i:sec(?:ond)?s?|min|h|deg ?[cfk]?|rpm|pp[mb]|psi|db|mph|ft|in|pu|volts?|amps?|units?|utc)|");

    private SkippedRows() {}

    /**
     * Notes the header and every other row, and warns of one under the header that is no row of units.
     *
     * @param headerLine the line that names the columns, or 0
     */
    static void account(Request request, List<Row> above, int headerLine, TableShape shape) {
        List<Row> rows = above.stream().filter(row -> row.filled() > 0).toList();
        List<String> wanted =
                request.options().columns().stream().map(ColumnNames::folded).toList();
        List<Row> unused = rows.stream()
                .skip(1)
                .filter(row -> row.cells().stream().map(ColumnNames::folded).noneMatch(wanted::contains))
                .toList();
        unused.forEach(row -> refuseFailures(request, row, shape));
        unused.stream()
                .filter(row -> headerLine > 0 && row.line() > headerLine)
                .filter(row -> units(row) < row.size())
                .findFirst()
                .ifPresent(
                        row -> request.warn(
                                row.line(),
                                Request.quoted(row.text())
                                        + " stands between the header and the numbers, and is skipped. If it is"
                                        + " data, write its numbers, or NA for a missing one, or list its words in `marks`; if not, start the line with #"));
        if (headerLine > 0) {
            request.note("header on line " + headerLine);
        }
        List<Row> skipped =
                rows.stream().filter(row -> row.line() != headerLine).toList();
        skipped.stream()
                .limit(ROWS_SHOWN)
                .forEach(row -> request.note("skipped line " + row.line() + " (" + Request.quoted(row.text()) + ")"));
        request.noteSkipped(above.size() - rows.size() + Math.max(0, skipped.size() - ROWS_SHOWN), "other top row");
    }

    /** How many of a row's cells look like units. */
    static long units(Row row) {
        return row.cells().stream()
                .filter(cell -> cell.length() < 100 && UNIT.matcher(cell).matches())
                .count();
    }

    /** A row with nothing but failed or missing readings where the numbers stand is a step. */
    private static void refuseFailures(Request request, Row row, TableShape shape) {
        int[] words = IntStream.range(0, shape.width())
                .filter(j -> shape.kinds().get(j) == TextCell.NUMBER && row.kind(j) == TextCell.WORD)
                .toArray();
        if (words.length > 0
                && IntStream.of(words)
                        .allMatch(j -> FAILURE.matcher(row.cell(j)).matches())) {
            throw request.notANumber("line " + row.line() + ", column " + (words[0] + 1), row.cell(words[0]));
        }
    }
}
