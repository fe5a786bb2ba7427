package org.regretlab.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.simulation.Curve;

/**
 * A run's costs less its comparators'.
 *
 * @param solutions the results of the sweep's comparators, by name
 * @param first the name of the comparator that defines {@code regret}, or an empty string
 */
public record Regrets(Result run, Map<String, Result> solutions, String first) {
    @Nullable
    Double against(String comparator) {
        Curve own = run.curve();
        Curve other = curveOf(comparator);
        return own == null || other == null ? null : own.total() - other.total();
    }

    /** The run's rows of {@code curves}. A run that failed has none. */
    List<CurveRow> curve(String runId, int horizon) {
        Curve own = run.curve();
        if (own == null) {
            return List.of();
        }
        Curve other = curveOf(first);
        int[] steps = Curve.checkpoints(horizon);
        double[] costs = own.cumulative();
        double[] against = other == null ? null : other.cumulative();
        List<CurveRow> rows = new ArrayList<>(steps.length);
        for (int i = 0; i < steps.length; i++) {
            rows.add(new CurveRow(runId, steps[i], costs[i], against == null ? null : costs[i] - against[i]));
        }
        return rows;
    }

    /** Of the first comparator, as 0 or 1. An exact one has converged. */
    @Nullable
    Double converged() {
        Result solution = solutions.get(first);
        if (solution == null || solution.curve() == null) {
            return null;
        }
        return solution.unconverged() ? 0.0 : 1.0;
    }

    /** A comparator that is solved for this run alone has no other row to put its caution in. */
    Stream<String> cautions() {
        return Comparators.all().stream()
                .filter(type -> type.perRun() && !run.failed())
                .flatMap(type -> {
                    Result own = solutions.get(type.name());
                    return own != null && (own.failed() || own.unconverged())
                            ? Stream.of(type.name() + ": " + own.message())
                            : Stream.empty();
                });
    }

    private @Nullable Curve curveOf(String comparator) {
        Result solution = solutions.get(comparator);
        return solution == null ? null : solution.curve();
    }
}
