package org.regretlab.internal.model;

import java.util.List;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LaneMap;

/** The matrices of an observer, laid out for groups of runs. Read-only, and shared by all runs that have it. */
public final class ObserverModel {
    public final int states;
    public final int outputs;

    /** Whether the output is the state and is believed, so that C = F = I and the innovation is the recovered ŵ. */
    public final boolean transparent;

    public final LaneMap a;
    public final LaneMap b;
    public final LaneMap c;

    /** F. */
    public final LaneMap gain;

    /** I − CF, which takes an innovation to the part of the output that the estimate does not explain. */
    public final LaneMap unexplained;

    private ObserverModel(Problem problem, boolean corrects) {
        states = problem.system().states();
        outputs = problem.outputs();
        transparent = corrects && problem.seesState();
        Matrix f = corrects ? problem.kalmanGain() : Matrix.zeros(states, outputs);
        a = LaneMap.of(problem.system().a());
        b = LaneMap.of(problem.system().b());
        c = LaneMap.of(problem.outputMatrix());
        gain = LaneMap.of(f);
        unexplained = LaneMap.of(Matrix.identity(outputs)
                .minus(problem.seesState() ? f : problem.outputMatrix().times(f)));
    }

    private ObserverModel(List<ObserverModel> runs) {
        states = runs.get(0).states;
        outputs = runs.get(0).outputs;
        transparent = runs.get(0).transparent;
        a = LaneMap.stack(runs, run -> run.a);
        b = LaneMap.stack(runs, run -> run.b);
        c = LaneMap.stack(runs, run -> run.c);
        gain = LaneMap.stack(runs, run -> run.gain);
        unexplained = LaneMap.stack(runs, run -> run.unexplained);
    }

    /** For one pass, with each run's own problem or with one for all. */
    public static ObserverModel of(List<Problem> problems, boolean corrects) {
        return new ObserverModel(
                problems.stream().map(problem -> of(problem, corrects)).toList());
    }

    /** The observer with Kalman's F if it corrects, and else with F = 0. */
    public static ObserverModel of(Problem problem, boolean corrects) {
        return problem.shared(
                List.of("observer", corrects), ObserverModel.class, () -> new ObserverModel(problem, corrects));
    }
}
