package org.regretlab.internal.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.regretlab.internal.input.ReadOptions.Decimal;

/** Gathers one column of a text file, and notes the first cell of each sort that may need a message. */
final class TextColumn {
    private static final int TEXTS_JUDGED = 20;
    private static final Pattern WITH_UNIT = Pattern.compile("[-+\u2212]?\\d++(?:[.,]\\d++.*|\\s.*)");

    /** A cell and its place. Rows count the data alone, from 1. */
    record Spot(int line, int row, int column, String text) {}

    /** The cells that may need a message. A doubtful mark, as in 1,234, could also separate thousands. */
    enum Sort {
        TEXT,
        MISSING,
        INFINITE,
        POINT,
        COMMA,
        DOUBTFUL_POINT,
        DOUBTFUL_COMMA
    }

    private final Map<Sort, Spot> firsts = new EnumMap<>(Sort.class);
    private final int index;
    private final ReadOptions options;
    private double[] values = new double[0];
    private int rows;
    private int numbers;
    private double last;
    private boolean falls;
    private boolean rises;
    private boolean counts = true;
    private boolean marksMissing;
    private int texts;
    private boolean wordy;

    private boolean hasWholeNumber;

    TextColumn(int index, ReadOptions options) {
        this.index = index;
        this.options = options;
    }

    void add(int line, String cell) {
        rows++;
        Numeral numeral = Numeral.parse(cell, options.decimal());
        counts = counts && cell.equals(String.valueOf(rows - 1));
        boolean marked =
                options.marks().has(cell) || (numeral != null && options.marks().has(numeral.value()));
        if (numeral == null || marked) {
            if (marked || TextCell.isMissing(cell)) {
                note(Sort.MISSING, line, cell);
                marksMissing |= !cell.isEmpty();
            } else {
                note(Sort.TEXT, line, cell);
                wordy = wordy || (++texts <= TEXTS_JUDGED && isWords(cell));
            }
            return;
        }
        note(numeral, line, cell);
        falls |= numbers > 0 && numeral.value() < last;
        rises |= numbers++ > 0 && numeral.value() > last;
        last = numeral.value();
        reserve(rows + rows / 2);
        values[rows - 1] = last;
    }

    private void note(Numeral numeral, int line, String cell) {
        if (Double.isInfinite(numeral.value())) {
            note(Sort.INFINITE, line, cell);
        } else if (numeral.mark() == Decimal.AUTO) {
            hasWholeNumber |= Math.abs(numeral.value()) >= 10;
        } else if (numeral.mark() == Decimal.POINT) {
            note(numeral.doubtful() ? Sort.DOUBTFUL_POINT : Sort.POINT, line, cell);
        } else {
            note(numeral.doubtful() ? Sort.DOUBTFUL_COMMA : Sort.COMMA, line, cell);
        }
    }

    private void note(Sort sort, int line, String cell) {
        if (!has(sort)) {
            firsts.put(sort, new Spot(line, rows, index, cell));
        }
    }

    boolean has(Sort sort) {
        return firsts.containsKey(sort);
    }

    /** The first cell of a sort in any of these columns. */
    static Optional<Spot> earliest(List<TextColumn> columns, Sort sort) {
        return columns.stream()
                .flatMap(column -> Stream.ofNullable(column.firsts.get(sort)))
                .min(Comparator.comparingInt(Spot::line));
    }

    /** Whether it has a number from 10 up with no decimal mark. */
    boolean hasWholeNumber() {
        return hasWholeNumber;
    }

    /** Room is taken only for a column with numbers. What holds no number is NaN. */
    private void reserve(int capacity) {
        int old = values.length;
        if (old < rows) {
            values = Arrays.copyOf(values, Math.max(rows, Math.min(capacity, DataFiles.MAX_NUMBERS)));
            Arrays.fill(values, old, values.length, Double.NaN);
        }
    }

    int index() {
        return index;
    }

    /** The values, in an array that may be longer than the column. */
    double[] values() {
        reserve(rows);
        return values;
    }

    boolean hasNumbers() {
        return numbers > 0;
    }

    boolean isEmpty() {
        return numbers == 0 && !has(Sort.TEXT) && !marksMissing;
    }

    /** Words or dates, as opposed to numbers in a spelling that is not read. */
    boolean isText() {
        return numbers == 0 && wordy;
    }

    private static boolean isWords(String cell) {
        TextCell kind = TextCell.of(cell);
        return kind == TextCell.TIME
                || (kind == TextCell.WORD && !WITH_UNIT.matcher(cell).matches());
    }

    /** Whether it only rises, in the order of playing. */
    boolean rises() {
        return options.reverse() ? falls && !rises : rises && !falls;
    }

    /** Whether it reads 0, 1, 2 and so on. */
    boolean counts() {
        return counts;
    }
}
