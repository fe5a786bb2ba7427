package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Leaders;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.stats.SeedNote;
import org.regretlab.internal.text.Numbers;

/** What {@code run} prints at its end: each setting's leaders and its paired verdicts, and runs to replay. */
record LeaderLines(ReportData data) {
    static final int MOST_SETTINGS = 24;

    private static final int MOST_LABELS = 20;
    private static final int MOST_DIVERGED = 3;
    private static final String INDENT = "  ";

    List<String> all() {
        Leaders leaders = data.scope().leaders();
        List<Standing> settings = leaders.atLongestHorizon();
        long seeds = data.scope().seeds();
        List<String> lines = new ArrayList<>();
        lines.add("Best config of each label at T = "
                + Numbers.grouped(data.scope().horizon()) + ", over "
                + Numbers.counted(seeds, "seed")
                + (seeds == 1
                        ? " (too few for an interval)"
                        : seeds < SeedNote.FEW ? " (few, so intervals are rough)" : "")
                + ". " + new Findings(data).yardstick());
        settings.stream().limit(MOST_SETTINGS).forEach(setting -> {
            lines.add("");
            lines.add(setting.title());
            Stream<String> verdicts = data.verdicts(setting).stream()
                    .limit(Verdict.SPELLED_OUT)
                    .flatMap(verdict ->
                            String.join("\n" + INDENT, verdict.sentences()).lines());
            Stream.of(table(setting), new Findings(data).regretNotes(setting), verdicts, laws(setting))
                    .flatMap(part -> part)
                    .forEach(line -> lines.add(INDENT + line));
        });
        lines.add("");
        if (!leaders.whole() || settings.size() > MOST_SETTINGS) {
            lines.add("The other settings are in the table summary, where label_rank = 1.");
        }
        WinCounts.of(data).stream().limit(WinCounts.FOREMOST).forEach(lines::add);
        if (!data.diverged().isEmpty()) {
            lines.add("Among the runs that diverged:");
            data.diverged().stream()
                    .limit(MOST_DIVERGED)
                    .forEach(row -> lines.add(INDENT + data.sweep().shortId(text(row, "diverged_run_id")) + "  "
                            + Standing.config(row) + ", " + data.title(row)));
        }
        lines.add("To look inside a run: regretlab replay DIR RUN_ID");
        return lines;
    }

    /** A config's mean as a table gives it. */
    static String mean(Measure measure, Row row) {
        Interval mean = measure.in(row);
        return Double.isInfinite(mean.estimate()) ? "diverged" : mean.estimateText();
    }

    /** Its median likewise. */
    static String median(Measure measure, Row row) {
        return Double.isInfinite(measure.median(row))
                ? "diverged"
                : measure.in(row).like(measure.median(row));
    }

    private Stream<String> laws(Standing setting) {
        List<Standing> horizons = data.scope().leaders().horizonsOf(setting);
        HtmlTable table = new HtmlTable(
                List.of("growth from T = " + Numbers.grouped(horizons.get(0).horizon()), "law", "local slopes"),
                Set.of());
        data.laws(setting).forEach(law -> table.row(law.label(), law.withFit(), law.slopes(horizons)));
        return table.plain();
    }

    private Stream<String> table(Standing setting) {
        Measure measure = setting.measure();
        HtmlTable table = new HtmlTable(
                List.of("config", measure.noun(), "95% interval", "median", "median run", ""), Set.of(1, 3));
        setting.leaders().stream()
                .limit(MOST_LABELS)
                .forEach(row -> table.row(
                        Standing.config(row),
                        mean(measure, row),
                        measure.in(row).rangeText(),
                        median(measure, row),
                        data.sweep().shortId(text(row, "median_run_id")),
                        note(row)));
        long more = setting.leaders().size() - (long) MOST_LABELS;
        return Stream.concat(
                table.plain(), more > 0 ? Stream.of("and " + Numbers.counted(more, "more label")) : Stream.of());
    }

    private String note(Row row) {
        boolean grave = Standing.blewUp(row)
                || count(row, "failed") > 0
                || number(row, "cost_std") == 0
                || !text(row, "tuning_note").isEmpty();
        return (grave ? text(row, "note") : "")
                + (count(row, "diverged") > 0
                        ? "; diverged run " + data.sweep().shortId(text(row, "diverged_run_id"))
                        : "");
    }
}
