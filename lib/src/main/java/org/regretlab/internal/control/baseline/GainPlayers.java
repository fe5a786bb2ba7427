package org.regretlab.internal.control.baseline;

import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.Players;

/** The linear controller (u_t, z_{t+1}) = G (y_t, z_t), from z_0 = 0, for a group of runs. With no z it is u = K x. */
public final class GainPlayers implements Players {
    /** (y_t, z_t) and (u_t, z_{t+1}) of the latest step, where there is a z. */
    public final Lanes taken;

    public final Lanes given;

    private final LaneMap gain;
    private final int order;

    public GainPlayers(LaneMap gain, Problem problem, int order, RunGroup group) {
        this.gain = gain;
        this.order = order;
        this.taken = group.vector(problem.outputs() + order);
        this.given = group.vector(problem.system().controls() + order);
    }

    @Override
    public void act(int t, Lanes output, Lanes control) {
        if (order == 0) {
            gain.apply(output, control);
            return;
        }
        taken.setPart(0, output, 0, output.columns);
        taken.setPart(output.columns, given, control.columns, order);
        gain.apply(taken, given);
        control.setPart(0, given, 0, control.columns);
    }
}
