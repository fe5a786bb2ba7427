package org.regretlab.internal.world.signal;

import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Problem;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;

/**
 * A linear plant that moves between two systems: (1 − s_t) times the first plus s_t times the second.
 *
 * @param share s_t
 */
record Blend(Problem truth, LinearSystem second, IntToDoubleFunction share) implements GroupSignal {
    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.LINEAR, Trait.DIFFERENTIABLE);
    }

    @Override
    public LinearSystem systemAt(int t) {
        LinearSystem first = truth.system();
        double s = share.applyAsDouble(t);
        if (s == 0 || s == 1) {
            return s == 0 ? first : second;
        }
        return new LinearSystem(
                first.a().times(1 - s).plus(second.a().times(s)),
                first.b().times(1 - s).plus(second.b().times(s)));
    }

    @Override
    public GroupDynamics start(RunGroup group) {
        SystemMaps one = SystemMaps.of(truth);
        SystemMaps other = new SystemMaps(second);
        Lanes ofState = group.vector(second.states());
        Lanes ofControl = group.vector(second.controls());
        return new GroupDynamics() {
            @Override
            public void step(int t, Lanes state, Lanes control, Lanes next) {
                double s = share.applyAsDouble(t);
                if (s == 0 || s == 1) {
                    (s == 0 ? one : other).step(t, state, control, next);
                } else {
                    add(one, 1 - s, state, control, next);
                    add(other, s, state, control, next);
                }
            }

            private void add(SystemMaps system, double weight, Lanes state, Lanes control, Lanes next) {
                system.a().apply(state, ofState);
                system.b().applyAdd(control, ofState);
                next.combine(weight, ofState, 1);
            }

            @Override
            public void pullBack(int t, Visit at, Lanes nextGradient, Lanes stateGradient, Lanes controlGradient) {
                double s = share.applyAsDouble(t);
                one.pullBack(t, at, nextGradient, stateGradient, controlGradient);
                other.pullBack(t, at, nextGradient, ofState, ofControl);
                stateGradient.combine(s, ofState, 1 - s);
                controlGradient.combine(s, ofControl, 1 - s);
            }
        };
    }
}
