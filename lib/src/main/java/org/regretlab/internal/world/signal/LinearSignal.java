package org.regretlab.internal.world.signal;

import java.util.Set;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Problem;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;

/** x' = A x + B u + w. */
record LinearSignal(Problem truth) implements GroupSignal {
    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.LINEAR, Trait.TIME_INVARIANT, Trait.DIFFERENTIABLE);
    }

    @Override
    public GroupDynamics start(RunGroup group) {
        return SystemMaps.of(truth);
    }

    @Override
    public LinearSystem systemAt(int t) {
        return truth.system();
    }
}
