package org.regretlab.internal.hindsight;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.simulation.Curve;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.simulation.StepObserver;
import org.regretlab.internal.simulation.Trajectory;
import org.regretlab.internal.text.Numbers;

/**
 * What a comparator came to on a scenario. It holds no NaN.
 *
 * @param policy null if the comparator does not apply, diverged or failed
 * @param curve the policy's cost, and null where that is
 * @param failed whether something went wrong that trying again might mend
 * @param note why there is no curve, or a caution about it
 * @param diagnostics how an iterative solver ended; empty for an exact comparator
 */
public record ComparatorResult(
        @Nullable Policy policy,
        @Nullable Curve curve,
        boolean failed,
        @Nullable String note,
        Map<Diagnostic, Double> diagnostics,
        double cpuSeconds) {
    /** The share of a cost by which a solver's own sum of it may differ from the replay's. */
    private static final double ROUNDING = 1e-6;

    static ComparatorResult absent(String reason) {
        return new ComparatorResult(null, null, false, reason, Map.of(), 0);
    }

    static ComparatorResult failure(Throwable fault) {
        return new ComparatorResult(null, null, true, Faults.describe(fault), Map.of(), 0);
    }

    /** Plays a policy on the true plant, so that every comparator's cost is one that was met. */
    static ComparatorResult of(Policy policy, Map<Diagnostic, Double> diagnostics, @Nullable String note) {
        Trajectory played = policy.play(StepObserver.NONE);
        return played.diverged()
                ? absent("its own play " + played.divergence())
                : new ComparatorResult(policy, played.curve(), false, note, Map.copyOf(diagnostics), 0);
    }

    /**
     * The guard against a solver that has worked on another world than the true one: its policy must cost what it predicted.
     *
     * @param size of the terms that the prediction is a sum of, which its rounding is in proportion to
     */
    ComparatorResult predicted(double cost, double size) {
        if (curve == null || Math.abs(curve.total() - cost) <= ROUNDING * Math.max(Math.abs(cost), size)) {
            return this;
        }
        String reason =
                "its policy cost " + Numbers.exact(curve.total()) + " on the true world, where its solver predicted "
                        + Numbers.exact(cost)
                        + ". A part of the world may declare a trait that it lacks, or depend on more than its"
                        + " arguments and its problem's randomness";
        return new ComparatorResult(null, null, true, reason, Map.of(), cpuSeconds);
    }

    ComparatorResult with(Diagnostic diagnostic, double value) {
        Map<Diagnostic, Double> more = new HashMap<>(diagnostics);
        more.put(diagnostic, value);
        return new ComparatorResult(policy, curve, failed, note, Map.copyOf(more), cpuSeconds);
    }

    ComparatorResult timed(double seconds) {
        return new ComparatorResult(policy, curve, failed, note, diagnostics, seconds);
    }
}
