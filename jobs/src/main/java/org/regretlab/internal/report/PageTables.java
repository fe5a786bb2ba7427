package org.regretlab.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.analysis.Summary;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.hindsight.Diagnostic;
import org.regretlab.internal.plot.Style;
import org.regretlab.internal.stats.SeedNote;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.table.Cells;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.Edge;

/** The page's tables, with a section for each setting. */
record PageTables(ReportData data) {
    static final String TIME = "µs a step";
    static final String MEDIAN_RUN = "median run";
    static final String WINS = "a wins";
    static final String NOTE = "note";

    /** A line of {@link #comparators}. */
    record Diagnosis(String name, String cost, String solved, String details) {}

    TextTable<Summary> leaders() {
        return new TextTable<>(
                        data.settings(), setting -> setting.leaders().stream().limit(Style.COUNT))
                .text("best config", Summary::config)
                .number("regret", Measure.REGRET::meanText)
                .number("95% interval", row -> Measure.REGRET.in(row).rangeText())
                .number("median", Measure.REGRET::medianText)
                .number("total cost", row -> row.diverged() > 0 ? "diverged" : cost(row.cost()))
                .numberIfAny("cost/offline", row -> finished(row, row.number("competitive_ratio_mean"), 4))
                .numberIfAny("saturated", row -> share(row.number("saturated_mean")))
                .number("parameters", row -> Numbers.readable(row.number("parameters"), 12))
                .number(TIME, row -> finished(row, row.microsecondsAStep(), 2))
                .number(MEDIAN_RUN, row -> data.sweep().shortId(row.text("median_run_id")))
                .text(NOTE, row -> joined(particular(row.text("note")), edge(row)));
    }

    TextTable<Summary> choices() {
        List<Summary> shown = data.choices().stream()
                .limit(ReportQueries.MOST_CHOICES)
                .sorted(Comparator.comparing((Summary row) -> row.text("config"))
                        .thenComparing(Summary::horizon))
                .toList();
        return new TextTable<>(data.settings(), setting -> ReportData.in(setting, shown).stream())
                .text("config", row -> row.text("config"))
                .number("T", row -> Numbers.grouped(row.horizon()))
                .text("chosen", row -> row.text("tuned"))
                .number("trials", row -> Numbers.grouped(row.count("tuning_trials")))
                .text("rests on", row -> row.text("edge"))
                .text(NOTE, row -> row.text("tuning_note"));
    }

    /** How to read {@link #choices}. */
    String searchMethod() {
        TuningOptions options = data.sweep().manifest().tuning().orElse(TuningOptions.DEFAULT);
        return "Each setting and horizon has a search of its own, which judged "
                + (options.capped() ? "up to " + Numbers.counted(options.budget(), "config") : "configs")
                + " by their mean cost on "
                + Numbers.counted(options.firstSeeds(), "seed")
                + " apart from the sweep's"
                + (options.playsOff() ? ", and close rivals on up to " + options.mostSeeds() : "")
                + ". Beyond a limit there may be better values; beyond a floor or a ceiling there are none."
                + (data.choices().size() > ReportQueries.MOST_CHOICES
                        ? " These are " + ReportQueries.MOST_CHOICES
                                + " of the choices. The rest are in the table summary, under tuned."
                        : "");
    }

    TextTable<Verdict> comparisons() {
        return new TextTable<>(data.settings(), setting -> data.pairs(setting).filter(data::drawn))
                .text("a", pair -> pair.first().label())
                .text("b", pair -> pair.second().label())
                .number("cost of a − b", pair -> pair.difference().estimateText())
                .number("95% interval", pair -> pair.difference().rangeText())
                .number(
                        "of b's cost",
                        pair -> Verdict.percent(-pair.percentSaved().estimate()))
                .number("of b's regret", pair -> Verdict.percent(-pair.percentOfRegretSaved()))
                .number(WINS, pair -> Verdict.percent(100 * pair.winRate()))
                .number("adjusted p", pair -> Numbers.readable(pair.pAdjusted(), 2))
                .text(NOTE, pair -> joined(particular(pair.note()), String.join("; ", pair.remarks())));
    }

    /** With no sections, since these configs are of any setting and horizon. */
    TextTable<Summary> diverged() {
        return new TextTable<>(data.diverged().stream().limit(ReportQueries.MOST_DIVERGED))
                .text("config", Summary::config)
                .text("setting", data::title)
                .number("T", row -> Numbers.grouped(row.horizon()))
                .number("seeds that diverged", row -> outOf(row.diverged(), row.runs()))
                .number("the first", row -> data.sweep().shortId(row.text("diverged_run_id")));
    }

    TextTable<GrowthLaw> growth() {
        return new TextTable<>(data.settings(), setting -> data.laws(setting).stream())
                .text("label", GrowthLaw::label)
                .text("law", GrowthLaw::withLogFit)
                .number("exponent", law -> Numbers.hundredths(law.exponent().estimate()))
                .number("95% interval", GrowthLaw::range)
                .number("local slopes", GrowthLaw::slopes)
                .text(NOTE, law -> particular(law.row().text("note")));
    }

    /** How to read {@link #growth}. */
    String growthMethod() {
        long shortest = data.horizons(data.settings().get(0)).get(0).horizon();
        return "Each label's best config at each T from " + Numbers.grouped(shortest) + " to "
                + Numbers.grouped(data.scope().horizon())
                + ". The exponent is the slope of log mean regret on log T, and a rate only where the law is a power. Local slopes join neighbouring horizons.";
    }

    TextTable<Diagnosis> comparators() {
        return new TextTable<>(data.settings(), this::diagnoses)
                .text("comparator", Diagnosis::name)
                .number("mean cost", Diagnosis::cost)
                .number("solved", Diagnosis::solved)
                .text("diagnostics", Diagnosis::details);
    }

    /** Those that have something to say. */
    private Stream<Diagnosis> diagnoses(Standing setting) {
        return data.comparatorsOf(setting).stream()
                .flatMap(row -> Stream.concat(
                        Comparators.all().stream().map(type -> diagnosis(type, row)),
                        data.scope().drawn(setting).stream().map(PageTables::bound)))
                .filter(line -> !line.cost.equals("-") || !line.details.isEmpty());
    }

    private static Diagnosis diagnosis(ComparatorType type, Cells row) {
        long solved = type.perRun() ? 0 : row.count(type.column(ReportQueries.SOLVED));
        String share = type.perRun() ? "-" : outOf(solved, row.count("scenarios"));
        String note = row.text(type.noteColumn());
        if (solved == 0) {
            return new Diagnosis(type.name(), "-", share, note);
        }
        double cost = ReportQueries.mean(row, type.costColumn()).estimate();
        return new Diagnosis(type.name(), Numbers.readable(cost, 6), share, joined(diagnostics(type, row), note));
    }

    /** The theorem's bound on a label's regret, or why it has none. */
    private static Diagnosis bound(Summary leader) {
        double bound = leader.number("regret_bound_mean");
        String details =
                joined(Double.isNaN(bound) ? "" : Numbers.readable(bound, 3), leader.text("regret_bound_note"));
        return new Diagnosis("regret bound of " + leader.label(), "-", "-", details);
    }

    private static String diagnostics(ComparatorType type, Cells row) {
        String values = type.diagnostics().stream()
                .map(diagnostic -> diagnostic.key().replace('_', ' ')
                        + (diagnostic.kind() == Diagnostic.Kind.TRUTH ? " in " : " at most ")
                        + Numbers.readable(
                                row.number(type.column(diagnostic.key())),
                                diagnostic.kind() == Diagnostic.Kind.NUMBER ? 5 : 12))
                .collect(Collectors.joining("; "));
        Understatement search = new Understatement(type);
        return Understatement.all().contains(search) ? joined(values, search.bound(row)) : values;
    }

    /** A note, without that on few seeds, which every row would repeat from the cautions. */
    private String particular(String note) {
        int seeds = (int) data.scope().seeds();
        return Stream.of(note.split("; ", -1))
                .filter(part -> !part.equals(SeedNote.of(seeds, seeds)))
                .collect(Collectors.joining("; "));
    }

    /** Without a search's floors and ceilings, which are no reason for doubt. */
    private static String edge(Summary row) {
        List<Edge> open = row.edges(edge -> edge.end().ofGrid() || edge.end().isLimit());
        return open.isEmpty() ? "" : "on the edge: " + Edge.text(open);
    }

    /** To four digits or more, and whole from 1,000 on, so that a column has commas throughout. */
    private static String cost(double mean) {
        return Numbers.readable(mean, (int) Math.max(4, Math.min(6, Math.log10(Math.abs(mean)) + 1)));
    }

    /** A dash for a config that diverged. */
    private static String finished(Summary row, double value, int digits) {
        return row.diverged() > 0 ? "-" : Numbers.readable(value, digits);
    }

    private static String share(double share) {
        return share > 0 ? Verdict.percent(100 * share) : "-";
    }

    private static String outOf(long some, long all) {
        return Numbers.grouped(some) + " of " + Numbers.grouped(all);
    }

    private static String joined(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + "; " + second;
    }
}
