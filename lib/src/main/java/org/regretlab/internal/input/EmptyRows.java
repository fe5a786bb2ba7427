package org.regretlab.internal.input;

import java.util.List;

/**
 * Tells the steps that have no values from mere spacing. pandas writes such a step as bare separators, as a spreadsheet
 * writes a blank row. In a file of one column it is a blank line, unless every row has as many before it.
 */
final class EmptyRows {
    private static final String REMEDY = "If it is no step, delete the line; if its value is missing, write NA there";

    private final Request request;
    private final int width;
    private final boolean bareRowsAreSteps;
    private final boolean blanksAreSteps;
    private final int firstLine;

    /** The blank lines that stand before every row: 1 in a double-spaced file. */
    private final int spacing;

    private int pending;
    private int pendingLine;
    private int skipped;
    private boolean warned;

    /** @param labelled whether each step has an index, a time or a text, so that a row with none is no step */
    EmptyRows(Request request, HeaderDetector table, boolean labelled) {
        List<Row> sample = table.data();
        this.request = request;
        this.width = table.width();
        this.bareRowsAreSteps = request.series() && !labelled;
        this.blanksAreSteps = request.series() && sample.stream().allMatch(row -> row.size() == 1);
        this.firstLine = sample.isEmpty() ? 0 : sample.get(0).line();
        this.spacing = sample.stream()
                .skip(table.hasRowsAbove() ? 0 : 1)
                .filter(row -> row.comments().isEmpty())
                .mapToInt(Row::blanks)
                .min()
                .orElse(0);
    }

    /**
     * Takes each row in turn, and returns the steps with no values that come just before it. Those before an empty row
     * wait for a row with values, so empty rows at the end are no steps.
     *
     * @param steps the steps so far
     */
    int before(Row row, int steps) {
        int gaps = blanksAreSteps ? gapsAbove(row) : 0;
        skipped += row.blanks() - gaps;
        hold(gaps, row.line() - row.blanks() + spacing);
        if (row.filled() == 0) {
            boolean step = bareRowsAreSteps && row.size() >= width;
            hold(step ? 1 : 0, row.line());
            skipped += step ? 0 : 1;
            return 0;
        }
        if (pending > 0 && !request.fills()) {
            throw request.fault(
                    pendingLine,
                    "every cell of row " + (steps + 1)
                            + " is empty. If it is no step, delete the line; if its values are missing, set `missing: interpolate`, `hold` or `zero`");
        }
        int count = pending;
        pending = 0;
        return count;
    }

    /** The blank lines and empty rows that were no steps, once the last row is taken. */
    int skipped() {
        return skipped + pending;
    }

    private void hold(int steps, int line) {
        pendingLine = pending == 0 ? line : pendingLine;
        pending += steps;
    }

    private int gapsAbove(Row row) {
        int line = row.line() - 1;
        boolean first = row.line() == firstLine;
        if (first || !row.comments().isEmpty()) {
            // Here a blank line is as often a matter of looks.
            if (row.blanks() > spacing && row.comments().isEmpty() && request.fills()) {
                throw request.fault(line, "the blank line could be spacing, or the first step. " + REMEDY);
            }
            if (row.blanks() > 2 * spacing && (!first || row.comments().isEmpty())) {
                warn(
                        first ? line : row.line(),
                        "a blank line " + (first ? "before the first value" : "beside the comment above it")
                                + " is skipped, but in a file of one column it could be a step. " + REMEDY);
            }
            return 0;
        }
        if ((row.blanks() + 1) % (spacing + 1) != 0) {
            throw request.fault(
                    line,
                    "the rows have blank lines between them, but not evenly, so spacing cannot be told from missing"
                            + " values. Delete the blank lines, and write NA for each missing value");
        }
        if (spacing > 0 && request.fills()) {
            warn(
                    line,
                    "every row has a blank line before it, so those are taken for spacing. If they are missing values, write NA there");
        }
        return (row.blanks() - spacing) / (spacing + 1);
    }

    private void warn(int line, String message) {
        if (!warned) {
            request.warn(line, message);
        }
        warned = true;
    }
}
