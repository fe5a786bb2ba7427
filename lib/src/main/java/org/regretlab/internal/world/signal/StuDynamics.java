package org.regretlab.internal.world.signal;

import org.regretlab.internal.filter.FilterBank;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.GroupDynamics;

/**
 * Runs a {@link StuFit} as a filter bank followed by its matrices. Its adjoint is the same with each one transposed. To the
 * filters, a group's other runs are only more coordinates.
 */
final class StuDynamics implements GroupDynamics {
    private final StuFit fit;
    private final LaneMap b;
    private final RunGroup group;
    private final FilterBank[] streams;
    private final double[] input;
    private final double[] outputs;

    /** The even-lag outputs of the latest step, then the odd-lag outputs of the step before it. */
    private final Lanes features;

    /** For a single run, a ring of the last inputs, from which a copy is brought up to date. */
    private final Block inputs;

    private long taken;

    StuDynamics(StuFit fit, LaneMap b, int states, RunGroup group) {
        StuBasis basis = fit.basis;
        this.fit = fit;
        this.b = b;
        this.group = group;
        this.input = new double[states * group.width];
        this.streams = new FilterBank[] {
            basis.filters().start(input.length), basis.filters().start(input.length)
        };
        this.outputs = new double[basis.taps().rows() * input.length];
        this.features = group.vector(basis.taps().rows() * states);
        this.inputs = new Block(group.runs == 1 ? basis.length() : 0, states);
    }

    @Override
    public void step(int t, Lanes state, Lanes control, Lanes next) {
        if (taken == 0) {
            take(state.data, state.at(0, 0));
        }
        b.applyAdd(control, next);
        take(next.data, next.at(0, 0));
        fit.forward.apply(features, next);
    }

    @Override
    public void pullBack(int t, Visit at, Lanes nextGradient, Lanes stateGradient, Lanes controlGradient) {
        take(nextGradient.data, nextGradient.at(0, 0));
        fit.backward.apply(features, stateGradient);
        b.transposed().apply(stateGradient, controlGradient);
        stateGradient.clear();
    }

    @Override
    public GroupDynamics copy() {
        StuDynamics copy = new StuDynamics(fit, b, inputs.columns, group);
        for (long t = Math.max(0, taken - inputs.rows); t < taken; t++) {
            copy.take(inputs.data, inputs.at((int) (t % inputs.rows)));
        }
        return copy;
    }

    private void take(double[] latest, int from) {
        int origin = features.at(0, 0);
        int split = fit.basis.even() * input.length;
        System.arraycopy(latest, from, input, 0, input.length);
        System.arraycopy(outputs, split, features.data, origin + split, outputs.length - split);
        streams[(int) (taken & 1)].push(input, outputs, 0);
        System.arraycopy(outputs, 0, features.data, origin, split);
        if (inputs.rows > 0) {
            inputs.writeRow((int) (taken % inputs.rows), input);
        }
        taken++;
    }
}
