package org.regretlab.internal.world;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.CostSequence;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Trait;

/**
 * What a scenario's {@link World} is made of. Shared by its runs, so immutable.
 *
 * @param truth the true system, sensor and weights
 * @param offsets ε_t in the output y_t = C x_t + ε_t; null where the output is the state
 * @param costs gives the costs c_t(y, u) for one pass
 */
public record WorldParts(
        Problem truth,
        Matrix initialState,
        GroupSignal signal,
        Source disturbances,
        @Nullable Source offsets,
        Supplier<CostSequence> costs) {

    /** Those that all parts have. */
    public Set<Trait> traits() {
        Set<Trait> traits = EnumSet.of(Trait.UNLIMITED, Trait.OBLIVIOUS);
        traits.addAll(signal.traits());
        return traits;
    }
}
