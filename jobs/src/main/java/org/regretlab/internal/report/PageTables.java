package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.hindsight.Diagnostic;
import org.regretlab.internal.plot.Style;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.Edge;

/** The page's tables, with a section for each setting. */
record PageTables(ReportData data) {

    static final String TIME = "µs a step";
    static final String MEDIAN_RUN = "median run";
    static final String WINS = "a wins";
    static final String NOTE = "note";
    private static final String RATIO = "cost/offline";
    private static final String SATURATED = "saturated";

    HtmlTable leaders() {
        HtmlTable table = new HtmlTable(
                List.of(
                        "best config",
                        "regret",
                        "95% interval",
                        "median",
                        "total cost",
                        RATIO,
                        SATURATED,
                        "parameters",
                        TIME,
                        MEDIAN_RUN,
                        NOTE),
                Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9));
        return fill(
                        table,
                        setting -> setting.leaders().stream()
                                .limit(Style.COUNT)
                                .forEach(row -> table.row(
                                        Standing.config(row),
                                        LeaderLines.mean(Measure.REGRET, row),
                                        Measure.REGRET.in(row).rangeText(),
                                        LeaderLines.median(Measure.REGRET, row),
                                        count(row, "diverged") > 0 ? "diverged" : cost(number(row, "cost_mean")),
                                        count(row, "diverged") > 0
                                                ? "-"
                                                : Numbers.readable(number(row, "competitive_ratio_mean"), 4),
                                        number(row, "saturated_mean") > 0
                                                ? Verdict.percent(100 * number(row, "saturated_mean"))
                                                : "-",
                                        Numbers.readable(number(row, "parameters"), 12),
                                        Numbers.readable(
                                                count(row, "diverged") > 0
                                                        ? Double.NaN
                                                        : TuningFigures.microsecondsAStep(row),
                                                2),
                                        data.sweep().shortId(text(row, "median_run_id")),
                                        joined(data.particularNote(row), edge(row)))))
                .withoutEmpty(RATIO)
                .withoutEmpty(SATURATED);
    }

    HtmlTable comparisons() {
        HtmlTable table = new HtmlTable(
                List.of(
                        "a",
                        "b",
                        "cost of a − b",
                        "95% interval",
                        "of b's cost",
                        "of b's regret",
                        WINS,
                        "adjusted p",
                        NOTE),
                Set.of(2, 3, 4, 5, 6, 7));
        return fill(
                table,
                setting -> ReportData.in(setting, data.comparisons()).stream()
                        .filter(data::drawn)
                        .forEach(row -> Verdict.of(setting, row)
                                .ifPresent(verdict -> table.row(
                                        text(row, "label_a"),
                                        text(row, "label_b"),
                                        verdict.duel().difference().estimateText(),
                                        verdict.duel().difference().rangeText(),
                                        Verdict.percent(-verdict.percentSaved().estimate()),
                                        Verdict.percent(-verdict.percentOfRegretSaved()),
                                        Verdict.percent(100 * verdict.duel().winRate()),
                                        Numbers.readable(verdict.duel().pAdjusted(), 2),
                                        joined(
                                                data.particularNote(row),
                                                joined(
                                                        verdict.otherGap().orElse(""),
                                                        verdict.byRegret().orElse("")))))));
    }

    /** With no sections, since these configs are of any setting and horizon. */
    HtmlTable diverged() {
        HtmlTable table =
                new HtmlTable(List.of("config", "setting", "T", "seeds that diverged", "the first"), Set.of(2, 3, 4));
        data.diverged().stream()
                .limit(ReportQueries.MOST_DIVERGED)
                .forEach(row -> table.row(
                        Standing.config(row),
                        data.title(row),
                        Numbers.grouped(count(row, "horizon")),
                        Numbers.grouped(count(row, "diverged")) + " of " + Numbers.grouped(count(row, "runs")),
                        data.sweep().shortId(text(row, "diverged_run_id"))));
        return table;
    }

    HtmlTable growth() {
        HtmlTable table = new HtmlTable(
                List.of("label", "law", "exponent", "95% interval", "local slopes", NOTE), Set.of(2, 3, 4));
        return fill(
                table,
                setting -> data.laws(setting)
                        .forEach(law -> table.row(
                                law.label(),
                                law.withLogFit(),
                                Numbers.hundredths(law.exponent().estimate()),
                                law.range(),
                                law.slopes(data.scope().leaders().horizonsOf(setting)),
                                data.particularNote(law.row()))));
    }

    /** How to read {@link #growth}. */
    String growthMethod() {
        List<Standing> horizons =
                data.scope().leaders().horizonsOf(data.scope().settings().get(0));
        return "Each label's best config at each T from "
                + Numbers.grouped(horizons.get(0).horizon()) + " to "
                + Numbers.grouped(data.scope().horizon())
                + ". The exponent is the slope of log mean regret on log T, and a rate only where the law is a power. Local slopes join neighbouring horizons.";
    }

    HtmlTable comparators() {
        HtmlTable table = new HtmlTable(List.of("comparator", "mean cost", "solved", "diagnostics"), Set.of(1, 2));
        return fill(
                table,
                setting -> data.comparatorsOf(setting).ifPresent(row -> {
                    for (ComparatorType type : Comparators.all()) {
                        long solved = type.perRun() ? 0 : count(row, type.column(ReportQueries.SOLVED));
                        String note = text(row, type.noteColumn());
                        if (solved > 0 || !note.isEmpty()) {
                            table.row(
                                    type.name(),
                                    solved == 0
                                            ? "-"
                                            : Numbers.readable(
                                                    ReportQueries.mean(row, type.costColumn())
                                                            .estimate(),
                                                    6),
                                    type.perRun()
                                            ? "-"
                                            : Numbers.grouped(solved) + " of "
                                                    + Numbers.grouped(count(row, "scenarios")),
                                    joined(solved > 0 ? diagnostics(type, row) : "", note));
                        }
                    }
                    data.scope().drawn(setting).forEach(leader -> bound(table, leader));
                }));
    }

    /** A row for the theorem's bound on a label's regret, or for why it has none. */
    private static void bound(HtmlTable table, Row leader) {
        double bound = number(leader, "regret_bound_mean");
        String note = text(leader, "regret_bound_note");
        if (!Double.isNaN(bound) || !note.isEmpty()) {
            table.row(
                    "regret bound of " + text(leader, "label"),
                    "-",
                    "-",
                    joined(Double.isNaN(bound) ? "" : Numbers.readable(bound, 3), note));
        }
    }

    private static String diagnostics(ComparatorType type, Row row) {
        String values = type.diagnostics().stream()
                .map(diagnostic -> diagnostic.key().replace('_', ' ')
                        + (diagnostic.kind() == Diagnostic.Kind.TRUTH ? " in " : " at most ")
                        + Numbers.readable(
                                number(row, type.column(diagnostic.key())),
                                diagnostic.kind() == Diagnostic.Kind.NUMBER ? 5 : 12))
                .collect(Collectors.joining("; "));
        Understatement search = new Understatement(type);
        return Understatement.all().contains(search) ? joined(values, search.bound(row)) : values;
    }

    /** Without a search's floors and ceilings, which are no reason for doubt. */
    private static String edge(Row row) {
        List<Edge> open =
                Standing.edges(row, edge -> edge.end().ofGrid() || edge.end().isLimit());
        return open.isEmpty() ? "" : "on the edge: " + Edge.text(open);
    }

    /** To four digits or more, and whole from 1,000 on, so that a column has commas throughout. */
    private static String cost(double mean) {
        return Numbers.readable(mean, (int) Math.max(4, Math.min(6, Math.log10(Math.abs(mean)) + 1)));
    }

    private static String joined(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + "; " + second;
    }

    private HtmlTable fill(HtmlTable table, Consumer<Standing> rows) {
        for (Standing setting : data.scope().settings()) {
            table.section(setting.title());
            rows.accept(setting);
        }
        return table;
    }
}
