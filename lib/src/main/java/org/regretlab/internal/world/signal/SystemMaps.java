package org.regretlab.internal.world.signal;

import java.util.List;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.world.GroupDynamics;

/** A and B, laid out for groups of runs. */
record SystemMaps(LaneMap a, LaneMap b) implements GroupDynamics {
    SystemMaps(LinearSystem system) {
        this(LaneMap.of(system.a()), LaneMap.of(system.b()));
    }

    static SystemMaps of(Problem truth) {
        return truth.shared("true maps", SystemMaps.class, () -> new SystemMaps(truth.system()));
    }

    /** Each run's own, or one for all. */
    static SystemMaps of(List<Problem> truths) {
        return new SystemMaps(LaneMap.stack(truths, truth -> of(truth).a), LaneMap.stack(truths, truth -> of(truth).b));
    }

    @Override
    public void step(int t, Lanes state, Lanes control, Lanes next) {
        b.applyAdd(control, next);
        a.applyAdd(state, next);
    }

    @Override
    public void pullBack(int t, Visit at, Lanes nextGradient, Lanes stateGradient, Lanes controlGradient) {
        a.transposed().apply(nextGradient, stateGradient);
        b.transposed().apply(nextGradient, controlGradient);
    }
}
