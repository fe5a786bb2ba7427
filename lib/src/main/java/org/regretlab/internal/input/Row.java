package org.regretlab.internal.input;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A row of a text file.
 *
 * @param line the line on which it starts, from 1
 * @param text that line
 * @param cells its cells, unquoted and trimmed
 * @param comments the last few comments between it and the row before, the nearest first
 * @param blanks the blank lines between it and the row before
 */
record Row(int line, String text, List<String> cells, List<String> comments, int blanks, Marks marks) {
    Row withCells(List<String> others) {
        return new Row(line, text, others, comments, blanks, marks);
    }

    int size() {
        return cells.size();
    }

    /** The number of cells without the empty ones at the end. */
    int filled() {
        return filled(cells);
    }

    static int filled(List<String> cells) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    /** Whether it has this many cells, trailing separators aside. */
    boolean fits(int width) {
        return size() >= width && filled() <= width;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    TextCell kind(int column) {
        TextCell kind = TextCell.of(cell(column));
        return kind != TextCell.NUMBER && marks.has(cell(column)) ? TextCell.MISSING : kind;
    }

    long count(TextCell kind) {
        return IntStream.range(0, size()).filter(j -> kind(j) == kind).count();
    }

    boolean has(TextCell kind) {
        return count(kind) > 0;
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(cell -> Numeral.parse(cell, ReadOptions.Decimal.AUTO) != null);
    }
}
