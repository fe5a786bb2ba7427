package org.regretlab.internal.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.text.Numbers;

/** Columns for people, with six significant digits. The first rows set the widths, and which columns are flush right.
 * As it is, it prints plain columns for a screen. */
class AlignedPrinter extends RowPrinter {
    private static final int SAMPLE_ROWS = 1_000;
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private final List<String> columns;
    private final int[] widths;
    private final boolean[] right;
    private final List<Runnable> held = new ArrayList<>();
    private List<String> footnotes = List.of();
    private boolean streaming;

    AlignedPrinter(PrintWriter out, List<String> columns, Set<Integer> flushRight) {
        super(out);
        this.columns = columns;
        widths = new int[columns.size()];
        right = new boolean[columns.size()];
        flushRight.forEach(column -> right[column] = true);
    }

    /** A text on one line, so that it shows as it stands. */
    String escaped(String text) {
        return text;
    }

    /** A number, given as a sweep file would write it. */
    String number(String text) {
        return text;
    }

    /** Writes all that comes before the first row. */
    void head(List<String> names) {
        body(names);
    }

    void body(List<String> cells) {
        line(String.join("  ", cells).stripTrailing());
    }

    void heading(String title) {
        line(title);
    }

    /** Writes all that comes after the last row. */
    void foot(List<String> notes) {}

    @Override
    public final void print(List<? extends @Nullable Object> row) {
        List<String> cells = measured(row);
        hold(() -> body(padded(cells)));
    }

    @Override
    public final void section(String title) {
        hold(() -> heading(shown(title)));
    }

    @Override
    public final void footnotes(List<String> texts) {
        footnotes =
                texts.stream().map(text -> BREAKS.matcher(text).replaceAll(" ")).toList();
    }

    @Override
    public final void close() {
        release();
        foot(footnotes);
        super.close();
    }

    final int columnCount() {
        return widths.length;
    }

    final boolean isFlushRight(int column) {
        return right[column];
    }

    private void hold(Runnable writing) {
        held.add(writing);
        if (streaming || held.size() >= SAMPLE_ROWS) {
            release();
        }
    }

    private void release() {
        if (!streaming) {
            streaming = true;
            head(padded(measured(columns)));
        }
        held.forEach(Runnable::run);
        held.clear();
    }

    private List<String> measured(List<? extends @Nullable Object> row) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < widths.length; i++) {
            cells.add(shown(row.get(i)));
            widths[i] = Math.max(widths[i], width(cells.get(i)));
            right[i] |= row.get(i) instanceof Number;
        }
        return cells;
    }

    private String shown(@Nullable Object value) {
        if (value instanceof Number) {
            return number(value instanceof Double real ? Numbers.brief(real) : value.toString());
        }
        return escaped(BREAKS.matcher(cell(value)).replaceAll(" "));
    }

    private List<String> padded(List<String> cells) {
        return IntStream.range(0, widths.length)
                .mapToObj(i -> {
                    String padding = " ".repeat(widths[i] - width(cells.get(i)));
                    return right[i] ? padding + cells.get(i) : cells.get(i) + padding;
                })
                .toList();
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
