package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.plot.LinePanel;
import org.regretlab.internal.plot.LinePanel.Axis;
import org.regretlab.internal.plot.LinePanel.Point;
import org.regretlab.internal.plot.LinePanel.Spacing;
import org.regretlab.internal.plot.Spread;
import org.regretlab.internal.plot.Style;
import org.regretlab.internal.stats.Interval;

/** For one tuned parameter: what its values cost, and how its choice moves with the horizon and with the margin. */
record SearchFigures(String parameter) {
    private static final int MOST_PARAMETERS = 8;

    /** A step size that is far off costs orders of magnitude more, and would flatten all else. */
    private static final double MOST_EXCESS = 0.5;

    private static final String FLAT = " Where cost is flat in it, the choice says little.";

    static List<Figure> all(SweepDescription sweep) {
        List<SearchFigures> parameters = Searches.parameters(sweep).stream()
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
                "The lowest mean cost that the search found at each value, on the tuning seeds and at the longest horizon."
                        + " The marker is the choice. Far from it few trials were made, so the line may be too high there."
                        + " Values that cost more than the choice by over half its size, or diverged, are left out.",
                (data, setting) -> {
                    LinePanel panel = new LinePanel(
                            setting.title(),
                            new Axis(parameter, Spacing.SWEPT),
                            new Axis("mean total cost", Spacing.SUITED));
                    data.scope()
                            .styles()
                            .forEach((label, style) -> profile(
                                    panel,
                                    style,
                                    ReportData.in(
                                            setting, label, data.searches().trials())));
                    return Optional.of(panel).filter(LinePanel::hasPoints);
                });
    }

    private void profile(LinePanel panel, Style style, List<Row> trials) {
        List<Row> finite = trials.stream()
                .filter(trial -> Searches.tunes(trial, parameter) && Double.isFinite(number(trial, "cost_mean")))
                .toList();
        finite.stream()
                .filter(trial -> trial.<Boolean>getAs("chosen"))
                .findFirst()
                .ifPresent(choice -> {
                    double cost = number(choice, "cost_mean");
                    SortedMap<Double, Row> lowest = new TreeMap<>();
                    finite.stream()
                            .filter(trial -> number(trial, "cost_mean") <= cost + MOST_EXCESS * Math.abs(cost))
                            .forEach(trial -> lowest.merge(
                                    Searches.value(trial, parameter),
                                    trial,
                                    BinaryOperator.minBy(Comparator.comparingDouble(row -> number(row, "cost_mean")))));
                    panel.line(
                            style.plain(),
                            lowest.values().stream().map(this::point).toList());
                    panel.dots(style.named(style.name() + ", chosen"), List.of(point(choice)));
                });
    }

    private Point point(Row trial) {
        return new Point(
                Searches.value(trial, parameter), Interval.point(number(trial, "cost_mean")), text(trial, "tuned"));
    }

    private Figure overHorizons() {
        return Figure.bySetting(
                "chosen-" + Figure.stem(parameter) + "-vs-horizon",
                "The chosen " + parameter + " against the horizon",
                "Each horizon has a search of its own." + FLAT,
                (data, setting) -> {
                    List<Standing> horizons = data.scope().leaders().horizonsOf(setting);
                    Map<Double, Standing> byHorizon = new TreeMap<>();
                    Spread.evenly(horizons, Figure.MOST_POINTS)
                            .forEach(standing -> byHorizon.put((double) standing.horizon(), standing));
                    return Optional.of(choices(setting.title(), TimeFigures.HORIZON, byHorizon, data.scope()))
                            .filter(panel -> horizons.size() > 1 && panel.hasPoints());
                });
    }

    private Figure overMargins() {
        return new Figure(
                "chosen-" + Figure.stem(parameter) + "-vs-margin",
                "The chosen " + parameter + " against the system's margin",
                "At the longest horizon." + FLAT,
                data -> SettingFamily.panels(
                        MarginFigures.families(data),
                        family -> choices(
                                family.title(),
                                new Axis("system margin", Spacing.LOG),
                                family.settings(),
                                data.scope())));
    }

    /** A line for each label, through what was chosen for its best config. */
    private LinePanel choices(String title, Axis across, Map<Double, Standing> standings, ReportScope scope) {
        LinePanel panel = new LinePanel(title, across, new Axis(parameter, Spacing.SWEPT));
        scope.styles().forEach((label, style) -> {
            List<Point> points = standings.entrySet().stream()
                    .flatMap(at -> at.getValue().leader(label).filter(row -> Searches.tunes(row, parameter)).stream()
                            .map(row -> Figure.point(at.getKey(), Interval.point(Searches.value(row, parameter)), row)))
                    .toList();
            if (!points.isEmpty()) {
                panel.line(style, points);
            }
        });
        return panel;
    }
}
