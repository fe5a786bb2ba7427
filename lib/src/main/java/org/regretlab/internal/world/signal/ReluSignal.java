package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.Set;
import org.regretlab.api.Problem;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;

/** x' = A max(x, leak·x) + B u + w. */
record ReluSignal(Problem truth, double leak) implements GroupSignal.OfSystem {
    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.TIME_INVARIANT, Trait.DIFFERENTIABLE);
    }

    @Override
    public GroupDynamics start(RunGroup group, List<Problem> truths) {
        return new Rectified(SystemMaps.of(truths), group.vector(truth.system().states()), leak);
    }

    private static final class Rectified implements GroupDynamics {
        private final SystemMaps linear;
        private final Lanes rectified;
        private final double[] slopes;

        Rectified(SystemMaps linear, Lanes rectified, double leak) {
            this.linear = linear;
            this.rectified = rectified;
            this.slopes = new double[] {1, leak};
        }

        @Override
        public void step(int t, Lanes state, Lanes control, Lanes next) {
            timesSlopes(state, state, rectified);
            linear.step(t, rectified, control, next);
        }

        @Override
        public void pullBack(int t, Visit at, Lanes nextGradient, Lanes stateGradient, Lanes controlGradient) {
            linear.pullBack(t, at, nextGradient, stateGradient, controlGradient);
            timesSlopes(at.state(), stateGradient, stateGradient);
        }

        /** Looks each slope up by the sign bit, since a branch on a random sign is mispredicted half the time. */
        private void timesSlopes(Lanes state, Lanes from, Lanes to) {
            for (int i = state.at(0, 0), end = state.at(1, 0); i < end; i++) {
                to.data[i] = slopes[(int) (Double.doubleToRawLongBits(state.data[i]) >>> 63)] * from.data[i];
            }
        }
    }
}
