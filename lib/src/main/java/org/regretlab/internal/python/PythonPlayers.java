package org.regretlab.internal.python;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.api.Problem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.model.Forecaster;
import org.regretlab.internal.model.GroupObserver;
import org.regretlab.internal.simulation.ControllerPlayers;
import org.regretlab.internal.simulation.PlayersType;

/**
 * A controller class at play. The calls of {@code applied} and {@code learn} ride with the next step's frame, so that a step is one
 * round trip. A quadratic cost goes along as its two factors. Any other stays here, and the worker asks for what it needs of it.
 */
final class PythonPlayers implements PlayersType.Group {
    private static final int NO_COST = 0;
    private static final int QUADRATIC = 1;
    private static final int OTHER_COST = 2;

    private final PythonPart part;
    private final RunGroup group;
    private final Answers answers;
    private final Remote remote;

    /** Recovers the disturbance, for a class that takes it. */
    private final @Nullable GroupObserver observer;

    /** A flag for each run, the kind of cost, its two factors, and then for all runs the vectors that start here. */
    private final double[] frame;

    private final int appliedAt;
    private final int seenAt;
    private final int recoveredAt;
    private final int forecastAt;
    private final Forecaster forecaster;
    private final double[] controls;
    private int steps;

    PythonPlayers(PythonPart part, Briefing briefing, List<Settings> runs) {
        Problem model = briefing.model();
        int outputs = runs.size() * model.outputs();
        this.part = part;
        this.group = briefing.group();
        this.answers = new Answers(briefing);
        this.observer = part.needsState ? ControllerPlayers.recovery(briefing) : null;
        this.controls = new double[group.runs * model.system().controls()];
        this.appliedAt = group.runs + 3;
        this.seenAt = appliedAt + (part.has("applied") ? controls.length : 0);
        this.recoveredAt = seenAt + outputs;
        this.forecastAt = recoveredAt + (part.needsState ? outputs : 0);
        this.forecaster = briefing.forecaster();
        this.frame = new double
                [forecastAt
                        + (part.has("foresee")
                                ? model.forecastSteps() * model.system().states()
                                : 0)];
        this.remote = Remote.of(
                Recipe.of(part, runs, model, model.forecastSteps()),
                group,
                IntStream.range(0, group.runs).toArray(),
                answers);
    }

    @Override
    public void act(int t, Lanes output, Lanes control) {
        put(output, seenAt);
        if (observer != null) {
            observer.see(t, output);
            put(observer.innovation, recoveredAt);
        }
        if (forecastAt < frame.length) {
            forecaster.write(t, frame, forecastAt);
        }
        answers.during(output, () -> remote.call(Wire.Method.ACT, steps++, frame, controls));
        frame[group.runs] = NO_COST;
        for (int run = 0; run < group.runs; run++) {
            control.write(run, 0, control.columns, controls, run * control.columns, 1);
        }
        PythonLogs.record(remote, t);
    }

    @Override
    public void learn(int t, Lanes applied, Cost cost, double[] paid) {
        if (observer != null) {
            observer.predict(applied);
        }
        if (part.has("applied")) {
            put(applied, appliedAt);
        }
        answers.charged(cost, applied);
        if (part.seesJacobians) {
            answers.visited(t, applied);
        }
        frame[group.runs] = OTHER_COST;
        if (cost instanceof QuadraticCost quadratic) {
            frame[group.runs] = QUADRATIC;
            frame[group.runs + 1] = quadratic.stateScale();
            frame[group.runs + 2] = quadratic.controlScale();
        }
    }

    @Override
    public List<Map<String, Object>> facts() {
        remote.call(Wire.Method.END, steps, frame, new double[0]);
        return ((List<?>) remote.request("facts")).stream().map(Wire::pairs).toList();
    }

    @Override
    public void close() {
        remote.close();
    }

    /** A run that has stopped gets zeros. */
    private void put(Lanes values, int start) {
        for (int run = 0, at = start; run < group.runs; run++, at += values.columns) {
            if (group.isPlaying(run)) {
                values.read(values.width == 1 ? 0 : run, 0, frame, at);
            } else {
                Arrays.fill(frame, at, at + values.columns, 0);
            }
        }
    }
}
