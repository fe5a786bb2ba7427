package org.regretlab.internal.control;

import java.util.Map;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Problem;

/** For a controller that needs the state, the one that does the same from outputs. */
public final class StateRequirement {
    private static final Map<String, String> TWINS = Map.of("osc", "dsc", "gpc", "grc", "lqr", "lqg");

    private StateRequirement() {}

    /** Refuses a controller that needs the state where a sensor hides it. */
    public static void requireUsable(ControllerType type, Problem problem) {
        if (type.needsState() && !problem.seesState()) {
            String twin = TWINS.get(type.name());
            throw new InputException(type.name() + " needs the whole state, but the sensor shows only outputs: use "
                    + (twin == null
                            ? "a controller for outputs (dsc, grc, lqg, zero, or a plugin's OutputControllerType)"
                            : "its twin " + twin)
                    + ", or sensor: state");
        }
    }
}
