package org.regretlab.internal.world;

import java.util.OptionalDouble;
import java.util.Set;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.RunGroup;

/** The true dynamics of a scenario. Shared by its runs, so immutable. */
public interface GroupSignal {
    /** Which of {@code LINEAR}, {@code TIME_INVARIANT} and {@code DIFFERENTIABLE} hold. */
    Set<Trait> traits();

    /** Fresh dynamics, at t = 0. */
    GroupDynamics start(RunGroup group);

    /** A_t and B_t of a signal that is {@code LINEAR}. */
    default LinearSystem systemAt(int t) {
        throw new UnsupportedOperationException("This signal is not linear");
    }

    /** How far an approximating plant is from what it was fitted to, relative to its size. */
    default OptionalDouble fitError() {
        return OptionalDouble.empty();
    }

    /** Roughly the multiply-adds of one run's step. */
    default double multiplyAdds(LinearSystem system) {
        return (double) system.states() * (system.states() + system.controls());
    }
}
