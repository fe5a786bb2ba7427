package org.regretlab.internal.hindsight;

import org.jspecify.annotations.Nullable;
import org.regretlab.internal.simulation.Curve;

/**
 * What a comparator came to on a scenario. It holds no NaN.
 *
 * @param curve null if the comparator does not apply or failed; a comparator that diverged has failed
 * @param failed whether something went wrong, rather than the comparator not applying
 * @param note why there is no curve, or a caution about it
 * @param search how an iterative solver ended; null for an exact comparator
 */
public record Reference(
        @Nullable Curve curve,
        boolean failed,
        @Nullable String note,
        @Nullable Search search,
        double cpuSeconds) {
    /**
     * A solver's diagnostics.
     *
     * @param spectralRadius of the winning gain's closed loop; null if the winner is not a gain
     * @param realNonnegative whether that loop's eigenvalues are real and nonnegative, as in the paper's class
     */
    public record Search(
            int iterations,
            double gradientNorm,
            boolean converged,
            @Nullable Double spectralRadius,
            @Nullable Boolean realNonnegative) {}
}
