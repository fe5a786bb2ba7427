package org.regretlab.internal.python;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Cost;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.control.StateRequirement;
import org.regretlab.internal.control.baseline.Baselines;
import org.regretlab.internal.learner.LearnerType;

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
        Map<String, ControllerType> types = new LinkedHashMap<>();
        LearnerType.FAMILIES.forEach(family -> types.put(family.name(), LearnerType.of(family)));
        Baselines.all().forEach(type -> types.put(type.name(), type));
        ControllerType type = types.get(name);
        if (type == null) {
            throw new InputException(
                    "no built-in controller is named '" + name + "'. There are " + String.join(", ", types.keySet()));
        }
        StateRequirement.requireUsable(type, model);
        this.needsState = type.needsState();
        this.controller = type.create(type.resolve(settings(type, given), model), model);
        this.control = new double[model.system().controls()];
    }

    /** The last argument is the control that led to the state, if that is one of the real run. */
    Matrix act(double[] state, double[] disturbance, Optional<double[]> cause) {
        if (awaitsControl) {
            applied(cause.orElse(control));
        }
        settle();
        controller.act(state, disturbance, control);
        awaitsControl = true;
        return Matrix.ofRowMajor(1, control.length, control);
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

    private static Settings settings(ControllerType type, Map<String, Object> given) {
        Settings settings = Settings.defaults(type);
        for (Parameter parameter : type.parameters()) {
            Object value = given.remove(parameter.name());
            if (value != null) {
                settings = settings.with(parameter.name(), accepted(parameter, value));
            } else if (parameter.required()) {
                throw new InputException(type.name() + " needs " + parameter.name() + ": " + parameter.description());
            }
        }
        if (!given.isEmpty()) {
            throw new InputException(type.name() + " has no parameter " + String.join(" or ", given.keySet())
                    + ". `regretlab list " + type.name() + "` prints those it has");
        }
        return settings;
    }

    private static Object accepted(Parameter parameter, Object value) {
        boolean number = value instanceof Number given && parameter.admits(given.doubleValue());
        boolean fits = switch (parameter.kind()) {
            case INTEGER -> number && ((Number) value).intValue() == ((Number) value).doubleValue();
            case NUMBER -> number;
            case FLAG -> value instanceof Boolean;
            case WORD -> false;
            case TEXT -> value instanceof String;
            default -> number || value instanceof Matrix;
        };
        if (!fits && !parameter.words().contains(value.toString())) {
            throw new InputException(parameter.name() + " cannot be " + value + ": it is " + parameter.description()
                    + ". `regretlab list` prints what it takes");
        }
        if (value instanceof Number given) {
            return parameter.kind() == Parameter.Kind.INTEGER
                    ? (Object) given.intValue()
                    : (Object) given.doubleValue();
        }
        return value;
    }
}
