package org.regretlab.internal.world;

import org.jspecify.annotations.Nullable;
import org.regretlab.api.CostSequence;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.cost.GroupCosts;

/** A single run's {@link World} backwards, from the last step to the first: the gradient of its total cost. */
public final class WorldAdjoint implements Resource {
    private final GroupDynamics dynamics;
    private final Actuator.@Nullable Group actuator;
    private final LaneMap sensor;
    private final CostSequence costs;
    private final GroupCosts slopes;
    private final Lanes throughPlant;
    private final Lanes pushGradient;

    /** In x_{t+1} before a step's two calls, and in x_t after them. */
    private final Lanes stateGradient;

    public WorldAdjoint(WorldParts parts) {
        Problem truth = parts.truth();
        RunGroup alone = new RunGroup(1);
        this.sensor = truth.shared("true C", LaneMap.class, () -> LaneMap.of(truth.outputMatrix()));
        this.costs = parts.costs().get();
        this.slopes = new GroupCosts(truth, alone);
        this.throughPlant = alone.vector(truth.system().states());
        this.pushGradient = alone.vector(truth.system().controls());
        this.stateGradient = alone.vector(truth.system().states());
        Actuator limits = parts.actuator();
        this.dynamics = parts.signal().start(alone);
        this.actuator = limits == null ? null : limits.start(alone);
    }

    /** Overwrites the last two with the gradients in y_t, through the cost alone, and in the control that was wanted. */
    public void pullBack(
            int t, GroupDynamics.Visit at, Lanes wanted, Lanes output, Lanes outputGradient, Lanes controlGradient) {
        dynamics.pullBack(t, at, stateGradient, throughPlant, pushGradient);
        slopes.gradient(costs.at(t), output, at.control(), outputGradient, controlGradient);
        controlGradient.combine(1, pushGradient, 1);
        if (actuator != null) {
            actuator.pullBack(t, wanted, controlGradient);
        }
    }

    /** Ends the step, given the whole gradient in y_t, the controller's part included. */
    public void observe(Lanes outputGradient) {
        stateGradient.set(throughPlant);
        sensor.transposed().applyAdd(outputGradient, stateGradient);
    }

    @Override
    public void close() {
        dynamics.close();
        if (actuator != null) {
            actuator.close();
        }
    }
}
