package org.regretlab.internal.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.regretlab.internal.analysis.Group;
import org.regretlab.internal.analysis.Order;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.stats.Sample;
import org.regretlab.internal.table.Fields;

/** The rows in which the report's own statistics over seeds reach the driver. */
final class Means {
    /** The comparators with one cost for a scenario. */
    static final List<String> COMPARATORS = List.of("best-linear", "lqr", "offline");

    private Means() {}

    /** The stem of a comparator's columns. */
    static String stem(String comparator) {
        return comparator.replace('-', '_');
    }

    /** A mean with its interval. That of a diverged run's curve has no spread. */
    static Interval mean(Fields row, String name) {
        return row.interval(name + "_mean", name);
    }

    /** Of one checkpoint of a leader's curves: the means {@code cost} and {@code regret}. */
    static Fields ofCheckpoint(Group points) {
        Map<String, Object> row = texts(points, List.of("setting_id", "label"));
        row.put("t", points.head().count("t"));
        putMean(row, "cost", points.sample("cost"));
        putMean(row, "regret", points.sample("regret"));
        return Fields.of(row);
    }

    /** Of a setting's scenarios at one horizon. A comparator's stem names the mean of its excess over the cheapest. */
    static Fields ofComparators(Group scenarios) {
        Map<String, Object> row = texts(scenarios, Order.SETTINGS);
        row.putAll(texts(scenarios, List.of("setting_id", "best_in_class_note")));
        row.put("horizon", scenarios.head().count("horizon"));
        row.put("scenarios", scenarios.numbers("seed").length);
        row.put("searches", scenarios.sample("best_linear_converged").count());
        row.put("unconverged", count(scenarios, "best_linear_converged", 0));
        row.put("real_nonnegative", count(scenarios, "best_linear_real_nonnegative", 1));
        for (String name : List.of("iterations", "gradient_norm", "spectral_radius")) {
            row.put(
                    name,
                    known(Arrays.stream(scenarios.numbers("best_linear_" + name)))
                            .max()
                            .orElse(Double.NaN));
        }
        List<double[]> costs = COMPARATORS.stream()
                .map(name -> scenarios.numbers("cost_" + stem(name)))
                .toList();
        for (String name : COMPARATORS) {
            String stem = stem(name);
            double[] excess = scenarios.numbers("cost_" + stem).clone();
            Arrays.setAll(
                    excess,
                    seed -> excess[seed]
                            - known(costs.stream().mapToDouble(cost -> cost[seed]))
                                    .min()
                                    .orElse(Double.NaN));
            putMean(row, stem, new Sample(excess));
            row.put(stem + "_count", scenarios.sample("cost_" + stem).count());
            row.put("cost_" + stem, scenarios.sample("cost_" + stem).mean());
            row.put(stem + "_note", scenarios.head().text(stem + "_note"));
        }
        return Fields.of(row);
    }

    private static Map<String, Object> texts(Group group, List<String> columns) {
        Map<String, Object> row = new HashMap<>();
        columns.forEach(column -> row.put(column, group.head().text(column)));
        return row;
    }

    private static void putMean(Map<String, Object> row, String name, Sample sample) {
        Interval mean = sample.interval();
        row.put(name + "_mean", mean.estimate());
        row.put(name + "_ci_low", mean.low());
        row.put(name + "_ci_high", mean.high());
    }

    private static long count(Group group, String column, int value) {
        return Arrays.stream(group.numbers(column))
                .filter(number -> number == value)
                .count();
    }

    private static DoubleStream known(DoubleStream numbers) {
        return numbers.filter(number -> !Double.isNaN(number));
    }
}
