package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.text.OneLine;

/** Who won in each setting, beside each label's mean and median. */
record Winners(ReportData data) {
    static final String EXPLANATION =
            "The winner is the label that no other beats in total cost, paired on held-out seeds at an adjusted p under 0.05.";

    private static final int LONGEST_NAME = 21;

    /** A long label loses its middle, since names differ at their ends. The list of methods has it whole. */
    static String name(String label) {
        int[] letters = OneLine.of(label).codePoints().toArray();
        int half = LONGEST_NAME / 2;
        return letters.length <= LONGEST_NAME
                ? OneLine.of(label)
                : new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
    }

    /** The winner's label; or the labels that none beats, and why they are several. */
    String of(Standing setting) {
        return unbeaten(setting) + (data.ownComparators(setting) ? ", by cost" : "");
    }

    private String unbeaten(Standing setting) {
        List<Row> drawn = data.scope().drawn(setting);
        List<Row> finished = drawn.stream()
                .filter(row -> count(row, "diverged") == 0 && count(row, "failed") < count(row, "runs"))
                .toList();
        if (finished.isEmpty()) {
            return "none finishes";
        }
        List<Row> unbeaten = finished.stream()
                .filter(row -> verdicts(setting, List.of(row), finished)
                        .noneMatch(verdict -> verdict.duel().decided()
                                && verdict.duel().difference().estimate() > 0))
                .toList();
        List<Verdict> among = verdicts(setting, unbeaten, unbeaten).toList();
        List<String> names =
                unbeaten.stream().map(row -> name(text(row, "label"))).toList();
        if (among.isEmpty()) {
            return drawn.size() == 1 ? "-" : String.join(" or ", names);
        }
        if (among.stream().allMatch(verdict -> verdict.duel().level() || verdict.equal())) {
            return String.join(" and ", names) + " are level";
        }
        return among.stream().allMatch(verdict -> Double.isNaN(verdict.duel().pAdjusted()))
                ? names.get(0) + " (untested)"
                : String.join(" or ", names) + " (undecided)";
    }

    /** What the table's numbers are. */
    String numbers() {
        return "Mean " + measure().noun() + " of each label's best config at T = "
                + Numbers.grouped(data.scope().horizon())
                + (data.scope().seeds() > 1 ? ", and in brackets the median." : ".")
                + (measure() == Measure.REGRET
                                && data.scope().settings().stream()
                                        .anyMatch(setting -> setting.measure() == Measure.COST)
                        ? " Where there is no regret, it is the total cost."
                        : "");
    }

    HtmlTable table() {
        List<String> labels = List.copyOf(data.scope().styles().keySet());
        HtmlTable table = new HtmlTable(
                Stream.concat(Stream.of("setting", "winner"), labels.stream().map(Winners::name))
                        .toList(),
                IntStream.range(2, 2 + labels.size()).boxed().collect(Collectors.toSet()));
        for (Standing setting : data.scope().settings()) {
            table.row(Stream.concat(
                            Stream.of(setting.title(), of(setting)),
                            labels.stream()
                                    .map(label -> setting.leader(label)
                                            .map(row -> cell(setting.measure(), row))
                                            .orElse("-")))
                    .toArray(String[]::new));
        }
        return table;
    }

    private Measure measure() {
        return Measure.of(data.scope().settings().stream()
                .flatMap(setting -> setting.leaders().stream())
                .toList());
    }

    private String cell(Measure measure, Row row) {
        String mean = count(row, "diverged") > 0
                ? Numbers.grouped(count(row, "diverged")) + "/" + Numbers.grouped(count(row, "runs")) + " diverged"
                : (measure == measure() ? "" : "cost ") + LeaderLines.mean(measure, row);
        return mean
                + (count(row, "runs") > 1 && Double.isFinite(measure.median(row))
                        ? " (" + LeaderLines.median(measure, row) + ")"
                        : "");
    }

    private Stream<Verdict> verdicts(Standing setting, List<Row> firsts, List<Row> seconds) {
        return firsts.stream().flatMap(a -> seconds.stream().flatMap(b -> data.verdict(setting, a, b).stream()));
    }
}
