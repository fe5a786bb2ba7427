package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.text.Numbers;

/** Aligned columns for people, with six significant digits. The first rows set the widths. */
final class TablePrinter extends RowPrinter {
    private static final int SAMPLE_ROWS = 1_000;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final int[] widths;
    private final boolean[] numeric;
    private final List<List<String>> held = new ArrayList<>();
    private boolean streaming;

    TablePrinter(PrintWriter out, List<String> columns) {
        super(out);
        widths = new int[columns.size()];
        numeric = new boolean[columns.size()];
        print(columns);
    }

    @Override
    void print(List<? extends @Nullable Object> row) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < widths.length; i++) {
            Object value = row.get(i);
            String text = value instanceof Double number
                    ? Numbers.rounded(number, 6)
                    : CONTROL.matcher(cell(value)).replaceAll(" ");
            cells.add(text);
            widths[i] = Math.max(widths[i], width(text));
            numeric[i] |= value instanceof Number;
        }
        held.add(cells);
        streaming |= held.size() > SAMPLE_ROWS;
        if (streaming) {
            release();
        }
    }

    @Override
    public void close() {
        release();
        super.close();
    }

    private void release() {
        for (List<String> cells : held) {
            StringJoiner text = new StringJoiner("  ");
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - width(cells.get(i)));
                text.add(numeric[i] ? padding + cells.get(i) : cells.get(i) + padding);
            }
            line(text.toString().stripTrailing());
        }
        held.clear();
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
