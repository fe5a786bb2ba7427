package org.regretlab.internal.python;

import java.util.List;
import org.regretlab.api.InputException;

/** Who waits for a worker's reply, and hears what it says before that. */
interface Caller {
    /** A group's run has failed alone. */
    default void failed(int run, String message) {
        throw new IllegalStateException("No group is playing");
    }

    /** Room for the points at which a cost is asked for. */
    default double[] points() {
        throw new IllegalStateException("No controller is learning");
    }

    /** The cost's values or its gradients at those points. */
    default double[] cost(boolean gradients) {
        throw new IllegalStateException("No controller is learning");
    }

    /** The value that answers any other question. */
    default Object answer(List<?> question) {
        throw new InputException("only a controller may use problem.controller");
    }
}
