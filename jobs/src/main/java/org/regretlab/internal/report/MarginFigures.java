package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Measure;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.plot.LinePanel;
import org.regretlab.internal.plot.LinePanel.Axis;
import org.regretlab.internal.plot.LinePanel.Point;
import org.regretlab.internal.plot.LinePanel.Spacing;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.store.SettingValues;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.text.Numbers;

/** Figures against the system's margin, with a panel for each family of settings that differ in their system alone. */
final class MarginFigures {
    private static final String TUNED = " Each label is tuned at each margin 1 − ρ(A).";

    private MarginFigures() {}

    static List<Figure> all() {
        return List.of(
                figure(
                        "regret-vs-margin",
                        "Regret against the system's margin",
                        "Bars are 95% intervals." + Figure.LANES,
                        new Axis("regret", Spacing.SUITED),
                        Measure.REGRET::in,
                        false),
                figure(
                        "cost-vs-margin",
                        "Total cost against the system's margin",
                        "The thin grey line is the comparator's cost.",
                        new Axis("total cost", Spacing.SUITED),
                        Measure.COST::in,
                        true),
                figure(
                        "parameters-vs-margin",
                        "Parameters against the system's margin",
                        "The size of the best config.",
                        new Axis("parameters", Spacing.LOG),
                        row -> Interval.point(number(row, "parameters")),
                        false),
                figure(
                        "time-vs-margin",
                        "Time a step against the system's margin",
                        "The CPU time of the best config." + Figure.SHARED_TIME,
                        new Axis("CPU time a step (µs)", Spacing.LOG),
                        row -> Interval.point(
                                count(row, "diverged") > 0
                                        ? Double.POSITIVE_INFINITY
                                        : TuningFigures.microsecondsAStep(row)),
                        false));
    }

    private static Figure figure(
            String name,
            String heading,
            String caption,
            Axis axis,
            Function<Row, Interval> value,
            boolean withComparator) {
        return new Figure(
                name,
                heading,
                caption + TUNED,
                data -> SettingFamily.panels(families(data), family -> {
                    LinePanel panel = new LinePanel(family.title(), new Axis("system margin", Spacing.LOG), axis);
                    family.draw(panel, data.scope(), value);
                    if (withComparator) {
                        panel.line(
                                data.comparatorStyle(),
                                family.settings().entrySet().stream()
                                        .map(at -> new Point(
                                                at.getKey(), Interval.point(data.comparatorCost(at.getValue()))))
                                        .toList());
                    }
                    return panel;
                }));
    }

    /**
     * Systems of all-different margins are one family, even if other values are paired with the margin. Otherwise they are
     * told apart by those other values.
     */
    static List<SettingFamily> families(ReportData data) {
        List<SettingFamily> families = new ArrayList<>();
        SettingValues values = data.sweep().settingValues();
        SettingFamily.alikeBut(Role.SYSTEM, data, setting -> margin(setting) > 0)
                .forEach((title, members) -> SettingFamily.of(title, members, MarginFigures::margin)
                        .ifPresentOrElse(
                                families::add,
                                () -> SettingFamily.group(
                                                members,
                                                setting -> values.without(
                                                        "margin", "system", text(setting.winner(), "system")))
                                        .forEach((system, alike) -> SettingFamily.of(
                                                        system + " system, " + title, alike, MarginFigures::margin)
                                                .ifPresent(families::add))));
        return families;
    }

    /** Without the rounding of the eigenvalue that it comes from. */
    private static double margin(Standing setting) {
        double margin = number(setting.winner(), "margin");
        return margin > 1e-12 ? Double.parseDouble(Numbers.rounded(margin, 5)) : 0;
    }
}
