package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.Set;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Problem;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;

/** x' = A x + B u + w. */
record LinearSignal(Problem truth) implements GroupSignal.OfSystem {
    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.LINEAR, Trait.TIME_INVARIANT, Trait.DIFFERENTIABLE);
    }

    @Override
    public GroupDynamics start(RunGroup group, List<Problem> truths) {
        return SystemMaps.of(truths);
    }

    @Override
    public LinearSystem systemAt(int t) {
        return truth.system();
    }
}
