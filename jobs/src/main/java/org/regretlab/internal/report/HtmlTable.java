package org.regretlab.internal.report;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regretlab.internal.plot.Markup;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.text.OneLine;

/** A table in sections. Every cell is escaped. */
final class HtmlTable {
    private final List<String> heads;
    private final Set<Integer> numeric;
    private final List<Line> lines = new ArrayList<>();
    private String pendingSection = "";

    /** @param section the heading that starts at this row, or the empty string */
    record Line(String section, List<String> cells) {}

    /** @param numeric the columns that are set flush right */
    HtmlTable(List<String> heads, Set<Integer> numeric) {
        this.heads = heads;
        this.numeric = numeric;
    }

    /** A heading for the rows that follow, if any do. */
    void section(String title) {
        pendingSection = title;
    }

    void row(String... cells) {
        lines.add(new Line(pendingSection, Stream.of(cells).map(OneLine::of).toList()));
        pendingSection = "";
    }

    /** The same without a column, if that has only dashes. */
    HtmlTable withoutEmpty(String head) {
        int column = heads.indexOf(head);
        if (lines.stream().anyMatch(line -> !line.cells.get(column).equals("-"))) {
            return this;
        }
        UnaryOperator<List<String>> rest = cells -> IntStream.range(0, cells.size())
                .filter(i -> i != column)
                .mapToObj(cells::get)
                .toList();
        HtmlTable table = new HtmlTable(
                rest.apply(heads),
                numeric.stream()
                        .filter(i -> i != column)
                        .map(i -> i > column ? i - 1 : i)
                        .collect(Collectors.toSet()));
        lines.forEach(line -> table.lines.add(new Line(line.section, rest.apply(line.cells))));
        return table;
    }

    List<String> heads() {
        return heads;
    }

    boolean isNumeric(int column) {
        return numeric.contains(column);
    }

    List<Line> lines() {
        return lines;
    }

    /** In columns for a screen, without its sections. No lines for a table with no rows. */
    Stream<String> plain() {
        StringWriter text = new StringWriter();
        try (RowPrinter printer = Format.TABLE.open(new PrintWriter(text), heads, numeric)) {
            lines.forEach(line -> printer.print(line.cells));
        }
        return lines.isEmpty() ? Stream.empty() : text.toString().lines();
    }

    /** The empty string for a table with no rows. */
    String html() {
        return lines.isEmpty()
                ? ""
                : "<div class=\"wide\"><table>\n<thead>" + cells("th", heads) + "</thead>\n<tbody>\n"
                        + lines.stream()
                                .map(line -> heading(line.section) + cells("td", line.cells))
                                .collect(Collectors.joining())
                        + "</tbody></table></div>\n";
    }

    private String heading(String title) {
        return title.isEmpty()
                ? ""
                : "<tr><th colspan=\"" + heads.size() + "\" scope=\"colgroup\">" + Markup.escape(title)
                        + "</th></tr>\n";
    }

    private String cells(String tag, List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<" + tag + (numeric.contains(i) ? " class=\"number\">" : ">")
                        + Markup.escape(cells.get(i)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }
}
