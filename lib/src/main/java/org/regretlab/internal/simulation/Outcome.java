package org.regretlab.internal.simulation;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Settings;

/**
 * The result of one run. It holds no NaN.
 *
 * @param message why the run diverged or failed, or its controller's warning
 * @param values the controller's resolved settings and its facts, such as {@code parameters}, {@code filters_used} and
 *     {@code regret_bound}; the settings as written if they could not be resolved
 * @param trajectory null if the run failed
 */
public record Outcome(
        Status status,
        @Nullable String message,
        Settings values,
        @Nullable Trajectory trajectory) {
    /** What a fact is recorded under if a parameter has its name. */
    private static final String FACT = "fact.";

    static Outcome failed(Throwable fault, Settings values) {
        return new Outcome(Status.FAILED, Faults.describe(fault), values, null);
    }

    static Outcome of(Settings resolved, Map<String, ?> facts, Optional<String> warning, Trajectory trajectory) {
        Settings values = resolved;
        for (Map.Entry<String, ?> fact : facts.entrySet()) {
            if (!(fact.getValue() instanceof Number number && Double.isNaN(number.doubleValue()))) {
                values = values.with(hides(fact, resolved) ? FACT + fact.getKey() : fact.getKey(), fact.getValue());
            }
        }
        return trajectory.diverged()
                ? new Outcome(
                        Status.DIVERGED,
                        trajectory.divergence() + warning.map("; "::concat).orElse(""),
                        values,
                        trajectory)
                : new Outcome(Status.OK, warning.orElse(null), values, trajectory);
    }

    /** A fact may say what {@code auto} came to, or repeat a parameter. */
    private static boolean hides(Map.Entry<String, ?> fact, Settings resolved) {
        Object parameter = resolved.asMap().get(fact.getKey());
        boolean same = parameter instanceof Number set
                && fact.getValue() instanceof Number found
                && set.doubleValue() == found.doubleValue();
        return parameter != null && !parameter.equals("auto") && !same;
    }
}
