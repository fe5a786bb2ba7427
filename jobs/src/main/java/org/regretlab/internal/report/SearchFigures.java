package org.regretlab.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regretlab.internal.plot.LinePanel;
import org.regretlab.internal.plot.LinePanel.Axis;
import org.regretlab.internal.plot.LinePanel.Point;
import org.regretlab.internal.plot.LinePanel.Spacing;
import org.regretlab.internal.plot.Marker;
import org.regretlab.internal.plot.Style;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.table.Cells;

/** For one tuned parameter: what its values cost, and how its choice moves with the horizon and with the margin. */
record SearchFigures(String parameter) {
    private static final int MOST_PARAMETERS = 8;

    /** A step size that is far off costs orders of magnitude more, and would flatten all else. */
    private static final double MOST_EXCESS = 0.5;

    private static final String FLAT = " Where cost is flat in it, the choice says little.";

    static List<Figure> all(SweepDescription sweep) {
        List<SearchFigures> parameters = sweep.tunedParameters()
                .limit(MOST_PARAMETERS)
                .map(SearchFigures::new)
                .toList();
        return Stream.<Function<SearchFigures, Figure>>of(
                        SearchFigures::costs, SearchFigures::overHorizons, SearchFigures::overMargins)
                .flatMap(kind -> parameters.stream().map(kind))
                .toList();
    }

    private Figure costs() {
        return Figure.bySetting(
                "trials-" + Figure.stem(parameter),
                "Cost of the trials against " + parameter,
                "The lowest mean cost that the search found at each value, on the seeds that all trials play and at the longest horizon."
                        + " The marker is the choice, which lies above the line if more seeds overturned these. Far from it few trials were made, so the line may be too high there."
                        + " Values that cost more than the choice by over half its size, or diverged, are left out.",
                (data, setting) -> {
                    LinePanel panel =
                            new LinePanel(setting.title(), new Axis(parameter, Spacing.SWEPT), "mean total cost");
                    data.styles()
                            .forEach((label, style) ->
                                    profile(panel, style, ReportData.in(setting, label, data.trials())));
                    return Optional.of(panel).filter(LinePanel::hasPoints);
                });
    }

    private void profile(LinePanel panel, Style style, List<Cells> trials) {
        Stream<Cells> chosen =
                trials.stream().filter(trial -> trial.text("chosen").equals("true"));
        points(chosen).findFirst().ifPresent(choice -> {
            double cost = choice.y().estimate();
            BinaryOperator<Point> lower = BinaryOperator.minBy(
                    Comparator.comparingDouble(point -> point.y().estimate()));
            SortedMap<Double, Point> lowest = new TreeMap<>();
            points(trials.stream())
                    .filter(trial -> trial.y().estimate() <= cost + MOST_EXCESS * Math.abs(cost))
                    .forEach(trial -> lowest.merge(trial.x(), trial, lower));
            panel.line(style.with(Marker.NONE), lowest.values().stream());
            panel.dots(style.named(style.name() + ", chosen"), Stream.of(choice));
        });
    }

    /** Of the trials that tune the parameter, and finished. */
    private Stream<Point> points(Stream<Cells> trials) {
        return trials.map(trial -> new Point(trial.tuned(parameter), trial.number("cost_mean"), trial.text("tuned")))
                .filter(point ->
                        !Double.isNaN(point.x()) && Double.isFinite(point.y().estimate()));
    }

    private Figure overHorizons() {
        return Figure.bySetting(
                "chosen-" + Figure.stem(parameter) + "-vs-horizon",
                "The chosen " + parameter + " against the horizon",
                "Each horizon has a search of its own." + FLAT,
                (data, setting) -> SettingFamily.of(
                                setting.title(), data.horizons(setting), at -> (double) at.horizon())
                        .map(horizons -> choices(data, horizons, TimeFigures.HORIZON))
                        .filter(LinePanel::hasPoints));
    }

    private Figure overMargins() {
        return SettingFamily.figure(
                "chosen-" + Figure.stem(parameter) + "-vs-margin",
                "The chosen " + parameter + " against the system's margin",
                "At the longest horizon." + FLAT,
                MarginFigures::families,
                (data, family) -> choices(data, family, MarginFigures.MARGIN));
    }

    /** A line for each label, through what was chosen for its best config. */
    private LinePanel choices(ReportData data, SettingFamily family, Axis across) {
        LinePanel panel = new LinePanel(family.title(), across, new Axis(parameter, Spacing.SWEPT));
        data.styles().forEach((label, style) -> {
            Stream<Point> points = family.points(label, row -> Interval.point(row.tuned(parameter)));
            panel.line(style, points.filter(point -> !Double.isNaN(point.y().estimate())));
        });
        return panel;
    }
}
