package org.regretlab.internal.world;

import java.util.Set;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;

/** What stands between a scenario's controllers and its plant. Shared by its runs, so immutable. */
public interface Actuator {
    /** Which of {@code UNLIMITED} and {@code DIFFERENTIABLE} hold. */
    Set<Trait> traits();

    /** Fresh actuators, at t = 0. */
    Group start(RunGroup group);

    /** The actuators of a group of runs. */
    @FunctionalInterface
    interface Group extends Resource {
        /** Overwrites the controls that the runs want with those that are applied. */
        void apply(int t, Lanes control);

        /** Takes a single run's gradient in the applied control to that in the wanted one, in place. */
        default void pullBack(int t, Lanes wanted, Lanes gradient) {
            throw new UnsupportedOperationException("This actuator has no gradient");
        }

        /** Actuators that go on from here as those of a single run would, and are closed with them. */
        default Group copy() {
            return this;
        }
    }
}
