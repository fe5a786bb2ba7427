package org.regretlab.internal.learner.update;

import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.world.Resource;

/** One run's steps, with whatever it remembers between them. */
@FunctionalInterface
public interface Optimizer extends Resource {
    /** Moves the weights M, controls × features, in place. They are projected afterwards. */
    void step(Block weights, Gradient gradient);

    /** Tells the arguments of the next {@link #step}, before any run of the group takes it. It need not be called. */
    default void prepare(Block weights, Gradient gradient) {}

    /** The gradient of a step's loss in M. It is formed only if it is asked for. */
    @FunctionalInterface
    interface Gradient {
        /** To be read and not changed. */
        Block entries();
    }
}
