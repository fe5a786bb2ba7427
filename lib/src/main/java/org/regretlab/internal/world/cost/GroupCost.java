package org.regretlab.internal.world.cost;

import org.regretlab.api.Cost;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;

/** A cost that is cheaper to evaluate for all runs of a group at once than run by run. */
public interface GroupCost extends Cost {
    /** Roughly what a value and a gradient take for one run. */
    double multiplyAdds();

    /** A fresh one, at t = 0. */
    Meter meter(RunGroup group);

    void values(RunGroup group, Lanes outputs, Lanes controls, double[] paid);

    void gradients(RunGroup group, Lanes outputs, Lanes controls, Lanes outputGradients, Lanes controlGradients);
}
