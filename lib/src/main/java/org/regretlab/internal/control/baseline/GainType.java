package org.regretlab.internal.control.baseline;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;

/** A controller that plays one gain: on the state, or if it does not need that, on its estimate under a sensor. */
record GainType(
        String name,
        String summary,
        List<Parameter> parameters,
        boolean needsState,
        BiFunction<Settings, Problem, Matrix> gain)
        implements ControllerType {
    GainType(String name, String summary, boolean needsState, Function<Problem, Matrix> gain) {
        this(name, summary, List.of(), needsState, (settings, problem) -> gain.apply(problem));
    }

    @Override
    public Settings resolve(Settings settings, Problem problem) {
        // Gains that cannot be had are refused when the sweep is planned, not in every run.
        if (gain.apply(settings, problem).norm() != 0 && !problem.seesState()) {
            Matrix unused = problem.kalmanGain();
        }
        return settings;
    }

    @Override
    public Controller create(Settings settings, Problem problem) {
        return FilteredGain.of(problem, gain.apply(settings, problem));
    }

    @Override
    public Workload workload(Settings settings, Problem problem) {
        double d = problem.system().states();
        double size = d * (problem.system().controls() + (problem.seesState() ? 0 : d + 2 * problem.outputs()));
        return new Workload(size, Double.BYTES * size);
    }
}
