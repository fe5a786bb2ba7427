package org.regretlab.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Component;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.hindsight.Diagnostic;
import org.regretlab.internal.hindsight.Prefixes;
import org.regretlab.internal.simulation.Curve;

/**
 * A run's costs less its comparators'. A number is NaN where either has no cost.
 *
 * @param solutions the results of the sweep's comparators, by name
 * @param first the name of the comparator that defines {@code regret}, or an empty string
 */
public record Regrets(Result run, Map<String, Result> solutions, String first) {
    /** A replay on another processor rounds in another order. */
    private static final double SAME_RUN = 1e-6;

    double against(String comparator) {
        return total(run.curve()) - total(curveOf(comparator));
    }

    /** The run's cost over the floor's. */
    double competitiveRatio() {
        double floor = total(curveOf(Comparators.floor().name()));
        return floor > 0 ? total(run.curve()) / floor : Double.NaN;
    }

    /** Why there is no {@code regret}, or a caution about it. */
    @Nullable
    String note() {
        Result solution = solutions.get(first);
        if (solution == null) {
            return "the sweep has no comparator";
        }
        return isOfThisRun(solution)
                ? solution.message()
                : "played again for its comparator, the run had another cost, and so met other disturbances. Its controller may draw"
                        + " from a source other than its problem's";
    }

    /** The run's rows of {@code curves}. A run that failed has none. */
    List<CurveRow> curve(String runId, int horizon) {
        Curve own = run.curve();
        if (own == null) {
            return List.of();
        }
        int[] steps = Curve.checkpoints(horizon);
        double[] costs = own.cumulative();
        double[] whole = less(costs, curveOf(first));
        double[] prefix = less(costs, curveOf(first) == null ? null : curveOf(Prefixes.NAME));
        return IntStream.range(0, steps.length)
                .mapToObj(i -> new CurveRow(runId, steps[i], costs[i], whole[i], prefix[i]))
                .toList();
    }

    private static double total(@Nullable Curve curve) {
        return curve == null ? Double.NaN : curve.total();
    }

    private static double[] less(double[] costs, @Nullable Curve curve) {
        double[] other = curve == null ? null : curve.cumulative();
        double[] regrets = new double[costs.length];
        Arrays.setAll(regrets, i -> other == null ? Double.NaN : costs[i] - other[i]);
        return regrets;
    }

    /** Of the first comparator. An exact one has converged. */
    @Nullable
    Boolean converged() {
        Result solution = solutions.get(first);
        return (solution == null || solution.curve() == null) ? null : !solution.unconverged();
    }

    /** What is solved for this run alone, or for prefixes, has no other row to put its caution in. */
    Stream<String> cautions(boolean allOwn) {
        Stream<String> own = Comparators.all().stream()
                .filter(type -> allOwn || type.perRun())
                .map(Component::name);
        return Stream.concat(own, Stream.of(Prefixes.NAME))
                .filter(name -> !run.failed())
                .flatMap(name -> {
                    Result found = solutions.get(name);
                    return found != null && (found.failed() || found.unconverged())
                            ? Stream.of(name + ": " + found.message())
                            : Stream.empty();
                });
    }

    private @Nullable Curve curveOf(String comparator) {
        Result solution = solutions.get(comparator);
        return solution == null || !isOfThisRun(solution) ? null : solution.curve();
    }

    /** False if it was solved on the disturbances of a replay that went another way. */
    private boolean isOfThisRun(Result solution) {
        Double replayed = solution.number(Diagnostic.RUN_COST.key());
        Double cost = run.totalCost();
        return replayed == null || cost == null || Math.abs(replayed - cost) <= SAME_RUN * Math.abs(replayed);
    }
}
