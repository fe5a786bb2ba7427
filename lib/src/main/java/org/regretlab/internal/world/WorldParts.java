package org.regretlab.internal.world;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.CostSequence;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Trait;

/**
 * What a scenario's {@link World} is made of. Shared by its runs, so immutable.
 *
 * @param truth the true system, sensor and weights
 * @param actuator null where controls are applied as they were returned
 * @param offsets ε_t in the output y_t = C x_t + ε_t: the sensor's error less the reference. Null where there is neither
 * @param guesses what is forecast for each disturbance; null where there is no forecast
 * @param costs gives the costs c_t(y, u) for one pass
 */
public record WorldParts(
        Problem truth,
        Matrix initialState,
        GroupSignal signal,
        @Nullable Actuator actuator,
        Source disturbances,
        @Nullable Source offsets,
        @Nullable Source guesses,
        Supplier<CostSequence> costs) {

    /** Those that all parts have. A part is asked only for those that it could break. */
    public Set<Trait> traits() {
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        keep(traits, signal.traits(), Trait.LINEAR, Trait.TIME_INVARIANT, Trait.DIFFERENTIABLE);
        if (actuator != null) {
            keep(traits, actuator.traits(), Trait.UNLIMITED, Trait.DIFFERENTIABLE);
        }
        if (disturbances.reacts()) {
            traits.remove(Trait.OBLIVIOUS);
        }
        return traits;
    }

    private static void keep(Set<Trait> traits, Set<Trait> declared, Trait... asked) {
        Stream.of(asked).filter(trait -> !declared.contains(trait)).forEach(traits::remove);
    }
}
