package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.plot.LinePanel;
import org.regretlab.internal.plot.LinePanel.Axis;
import org.regretlab.internal.plot.LinePanel.Point;
import org.regretlab.internal.plot.LinePanel.Spacing;
import org.regretlab.internal.plot.Spread;
import org.regretlab.internal.plot.Style;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.text.Numbers;

/** Figures against the step, the horizon, or the time that a horizon takes. */
final class TimeFigures {
    private static final String BANDS =
            " Lines are the means over seeds of each label's best config, and bands their 95% intervals.";

    private TimeFigures() {}

    static List<Figure> all() {
        return List.of(
                Figure.bySetting(
                        "cost-over-time",
                        "Cost over time",
                        "The cost of the first t steps, divided by t." + BANDS,
                        (data, setting) -> overTime(data, setting, "cost", "mean cost a step")),
                Figure.bySetting(
                        "regret-over-time",
                        "Regret over time",
                        "The cost of the first t steps, less that of the comparator chosen for the whole horizon."
                                + BANDS,
                        (data, setting) -> overTime(data, setting, "regret", "regret")),
                Figure.bySetting(
                        "regret-vs-horizon",
                        "Regret against the horizon",
                        "Each label is tuned at each horizon. Bars are 95% intervals, and lines the least-squares fits whose slopes are the exponents. "
                                + Figure.LANES,
                        TimeFigures::againstHorizon),
                Figure.bySetting(
                        "regret-vs-total-cpu",
                        "Regret against processor time",
                        "A point for each horizon, joined from the shortest to the longest: the mean time of one run of the label's best config there. Finding that config is not counted. Bars are 95% intervals."
                                + Figure.SHARED_TIME + Figure.LANES,
                        TimeFigures::againstTime));
    }

    private static Optional<LinePanel> overTime(ReportData data, Standing setting, String column, String quantity) {
        LinePanel panel =
                new LinePanel(setting.title(), new Axis("step t", Spacing.LINEAR), new Axis(quantity, Spacing.SUITED));
        data.scope()
                .styles()
                .forEach((label, style) -> panel.curve(
                        style,
                        ReportData.in(setting, label, data.curves()).stream()
                                .map(row -> new Point(number(row, "t"), ReportQueries.mean(row, column)))
                                .sorted(Comparator.comparingDouble(Point::x))
                                .toList()));
        return Optional.of(panel).filter(LinePanel::hasPoints);
    }

    private static Optional<LinePanel> againstHorizon(ReportData data, Standing setting) {
        List<Standing> horizons = data.scope().leaders().horizonsOf(setting);
        if (horizons.size() < 2) {
            return Optional.empty();
        }
        LinePanel panel =
                new LinePanel(setting.title(), new Axis("horizon T", Spacing.LOG), new Axis("regret", Spacing.LOG));
        List<Point> shown = new ArrayList<>();
        data.scope().styles().forEach((label, style) -> {
            List<Point> points = along(horizons, label, "horizon", Measure.REGRET);
            panel.dots(style, Spread.evenly(points, Figure.MOST_POINTS));
            points.stream()
                    .filter(point -> point.y().estimate() > 0
                            && Double.isFinite(point.y().estimate()))
                    .forEach(shown::add);
            ReportData.in(setting, label, data.scaling()).stream()
                    .mapToDouble(row -> number(row, "exponent"))
                    .filter(Double::isFinite)
                    .forEach(exponent -> panel.line(style.plain(), power(points, exponent, horizons)));
        });
        if (shown.isEmpty()) {
            return joined(data, setting, "horizon", "horizon T", Measure.REGRET);
        }
        panel.line(Style.guide("slope 1/2"), power(shown, 0.5, horizons));
        return Optional.of(panel);
    }

    private static Optional<LinePanel> againstTime(ReportData data, Standing setting) {
        return data.scope().leaders().horizonsOf(setting).size() < 2
                ? Optional.empty()
                : joined(data, setting, "cpu_seconds_mean", "CPU time of a run (s)", setting.measure());
    }

    /** Each label's points along the horizons, on a y axis that can hold negative ones. */
    private static Optional<LinePanel> joined(
            ReportData data, Standing setting, String column, String title, Measure measure) {
        LinePanel panel =
                new LinePanel(setting.title(), new Axis(title, Spacing.LOG), new Axis(measure.noun(), Spacing.SUITED));
        List<Standing> horizons = Spread.evenly(data.scope().leaders().horizonsOf(setting), Figure.MOST_POINTS);
        data.scope().styles().forEach((label, style) -> panel.trail(style, along(horizons, label, column, measure)));
        return Optional.of(panel).filter(LinePanel::hasPoints);
    }

    private static List<Point> along(List<Standing> horizons, String label, String column, Measure measure) {
        return horizons.stream()
                .flatMap(standing -> standing.leader(label).stream())
                .map(row -> Figure.point(number(row, column), measure.in(row), row))
                .toList();
    }

    /** The line of this slope through the points' centre on log axes, which is where a least-squares line passes. */
    private static List<Point> power(List<Point> points, double exponent, List<Standing> horizons) {
        double level = points.stream()
                .mapToDouble(point -> Math.log(point.y().estimate()) - exponent * Math.log(point.x()))
                .average()
                .orElseThrow();
        return Stream.of(horizons.get(0), horizons.get(horizons.size() - 1))
                .map(end -> new Point(
                        (double) end.horizon(),
                        Interval.point(Math.exp(level + exponent * Math.log((double) end.horizon()))),
                        "line of slope " + Numbers.brief(exponent)))
                .toList();
    }
}
