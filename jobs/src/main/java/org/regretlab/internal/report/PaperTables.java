package org.regretlab.internal.report;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.text.Numbers;

/**
 * The page's leaders, comparisons and growth laws as LaTeX and Markdown, narrow enough for a paper: without the columns for work at the
 * terminal, and with the notes as footnotes.
 */
record PaperTables(ReportData data) {
    static final String LEADERS = "leaders";
    static final String COMPARISONS = "comparisons";
    static final String SCALING = "scaling";

    /** By the endings of their files. */
    static final Map<String, Format> FORMATS = Map.of(".tex", Format.LATEX, ".md", Format.MARKDOWN);

    private static final Set<String> LEFT_OUT =
            Set.of(PageTables.TIME, PageTables.MEDIAN_RUN, PageTables.WINS, PageTables.NOTE);

    /** Each file's name and text. */
    Map<String, String> files() {
        PageTables page = new PageTables(data);
        String scope = "T = " + Numbers.grouped(data.scope().horizon()) + ", "
                + Numbers.counted(data.scope().seeds(), "seed") + ". ";
        Map<String, String> files = new TreeMap<>();
        add(
                files,
                LEADERS,
                page.leaders(),
                scope + new Findings(data).yardstick(),
                "Each config was picked on these seeds.");
        add(
                files,
                COMPARISONS,
                page.comparisons(),
                scope + "Paired on held-out seeds.",
                "P-values are Holm-adjusted within a setting.");
        add(
                files,
                SCALING,
                page.growth(),
                Numbers.counted(data.scope().seeds(), "seed") + ". " + new Findings(data).yardstick(),
                page.growthMethod());
        return files;
    }

    private void add(Map<String, String> files, String name, HtmlTable table, String... method) {
        if (!table.lines().isEmpty()) {
            FORMATS.forEach((ending, format) -> files.put(name + ending, written(table, format, method)));
        }
    }

    private String written(HtmlTable table, Format format, String... method) {
        int noteColumn = table.heads().indexOf(PageTables.NOTE);
        List<String> notes = table.lines().stream()
                .map(line -> line.cells().get(noteColumn))
                .filter(note -> !note.isEmpty())
                .distinct()
                .toList();
        List<Integer> kept = IntStream.range(0, table.heads().size())
                .filter(i -> !LEFT_OUT.contains(table.heads().get(i)) || (i == noteColumn && !notes.isEmpty()))
                .boxed()
                .toList();
        Set<Integer> right = IntStream.range(0, kept.size())
                .filter(i -> table.isNumeric(kept.get(i)))
                .boxed()
                .collect(Collectors.toSet());
        List<String> foot = new ArrayList<>(List.of(method));
        foot.addAll(data.scope().omissions());
        notes.forEach(note -> foot.add(mark(notes, note) + " " + note));

        StringWriter text = new StringWriter();
        try (RowPrinter printer = format.open(
                new PrintWriter(text), kept.stream().map(table.heads()::get).toList(), right)) {
            for (HtmlTable.Line line : table.lines()) {
                if (!line.section().isEmpty()) {
                    printer.section(line.section());
                }
                printer.print(kept.stream()
                        .map(i -> i == noteColumn
                                ? mark(notes, line.cells().get(i))
                                : line.cells().get(i))
                        .toList());
            }
            printer.footnotes(foot);
        }
        return text.toString();
    }

    private static String mark(List<String> notes, String note) {
        return note.isEmpty() ? "" : "(" + (notes.indexOf(note) + 1) + ")";
    }
}
