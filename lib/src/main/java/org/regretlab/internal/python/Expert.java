package org.regretlab.internal.python;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Cost;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.control.StateRequirement;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.read.SweepReader;

/**
 * A built-in controller that one in Python consults. It recovers disturbances from the control that led to a state. So it is told
 * the applied one if it is next shown a state of the real run, and keeps its own on a path that its caller simulates.
 */
final class Expert {
    final boolean needsState;

    private final Controller controller;
    private final double[] control;
    private boolean awaitsControl;
    private @Nullable Cost owed;

    /** @throws InputException if there is no such type, or the values or the problem do not fit it */
    Expert(String name, Map<String, Object> given, Problem model) {
        given.put("type", name);
        Grid grid =
                SweepReader.of(Map.of("controllers", given), "problem.controller", FileSource.LOCAL, Catalog.load());
        Choice<ControllerType> choice = grid.config(0).choice();
        ControllerType type = choice.type();
        if (grid.searchCount() > 0) {
            throw new InputException("only a sweep can tune. Give each parameter a value");
        }
        StateRequirement.requireUsable(type, model);
        this.needsState = type.needsState();
        this.controller = type.create(type.resolve(choice.settings(), model), model);
        this.control = new double[model.system().controls()];
    }

    /** The last argument is the control that led to the state, if that is one of the real run. */
    double[] act(double[] state, double[] disturbance, Optional<double[]> cause) {
        if (awaitsControl) {
            applied(cause.orElse(control));
        }
        settle();
        controller.act(state, disturbance, control);
        awaitsControl = true;
        return control;
    }

    void applied(double[] given) {
        controller.applied(given.clone());
        awaitsControl = false;
    }

    void foresee(Matrix forecasts) {
        double[] all = forecasts.toArray();
        int size = forecasts.columns();
        controller.foresee(IntStream.range(0, forecasts.rows())
                .mapToObj(i -> Arrays.copyOfRange(all, i * size, (i + 1) * size))
                .toArray(double[][]::new));
    }

    /** It waits for the next state, or for {@link #settle}. */
    void learn(Cost cost) {
        owed = cost;
    }

    /** Learns what it must before the cost moves on. */
    void settle() {
        if (owed != null) {
            if (awaitsControl) {
                applied(control);
            }
            controller.learn(owed);
            owed = null;
        }
    }
}
