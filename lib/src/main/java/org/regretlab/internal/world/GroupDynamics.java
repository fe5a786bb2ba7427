package org.regretlab.internal.world;

import org.regretlab.internal.kernel.Lanes;

/** The true dynamics for each run of a group. */
@FunctionalInterface
public interface GroupDynamics extends Resource {
    /**
     * Moves on by a step.
     *
     * @param next holds w_t, and receives x_{t+1}
     */
    void step(int t, Lanes state, Lanes control, Lanes next);

    /** As {@link DifferentiableDynamics#pullBack}, for a single run of a signal that is {@link Trait#DIFFERENTIABLE}. */
    default void pullBack(int t, Visit at, Lanes nextGradient, Lanes stateGradient, Lanes controlGradient) {
        throw new UnsupportedOperationException("This signal has no gradient");
    }

    /** Dynamics that go on from here as those of a single run would, and are closed with them. */
    default GroupDynamics copy() {
        return this;
    }

    /** What a step was taken from. */
    record Visit(Lanes state, Lanes control, Lanes disturbance) {}
}
