package org.regretlab.internal.python;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.api.Problem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.model.Briefing;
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

    /** A run's arguments. The first has the kind of cost, and its two factors. */
    private static final int COST = 0;

    private static final int APPLIED = 1;
    private static final int SEEN = 2;
    private static final int RECOVERED = 3;
    private static final int FORECAST = 4;

    private final Briefing briefing;
    private final PythonPart part;
    private final Answers answers;
    private final Call call;

    /** Recovers the disturbance, for a class that takes it. */
    private final @Nullable GroupObserver observer;

    private int steps;

    PythonPlayers(PythonPart part, Briefing briefing, List<Settings> runs) {
        Problem model = briefing.model();
        int controls = model.system().controls();
        int forecasts = model.forecastSteps() * model.system().states();
        int[] inputs = {3, controls, model.outputs(), model.outputs(), forecasts};
        Recipe recipe = Recipe.of(part, runs, model, model.forecastSteps());
        int[] lanes = IntStream.range(0, runs.size()).toArray();
        this.briefing = briefing;
        this.part = part;
        this.answers = new Answers(briefing);
        this.observer = part.needsState ? ControllerPlayers.recovery(briefing) : null;
        this.call = new Call(new Remote(recipe, briefing.group(), lanes, answers), Wire.Method.ACT, inputs, controls);
    }

    @Override
    public void act(int t, Lanes output, Lanes control) {
        call.with(SEEN, output);
        if (observer != null) {
            observer.see(t, output);
            call.with(RECOVERED, observer.innovation);
        }
        for (int run = 0; briefing.model().forecastSteps() > 0 && run < briefing.group().runs; run++) {
            briefing.forecaster().write(t, call.frame, call.argument(FORECAST, run));
        }
        answers.during(output, () -> call.send(Wire.Method.ACT, steps++, call.results));
        call.into(0, control);
        tell(NO_COST, 0, 0);
        PythonLogs.record(call.remote, t);
    }

    @Override
    public void learn(int t, Lanes applied, Cost cost, double[] paid) {
        if (observer != null) {
            observer.predict(applied);
        }
        call.with(APPLIED, applied);
        answers.charged(cost, applied);
        if (part.seesJacobians) {
            answers.visited(t, applied);
        }
        if (cost instanceof QuadraticCost quadratic) {
            tell(QUADRATIC, quadratic.stateScale(), quadratic.controlScale());
        } else {
            tell(OTHER_COST, 0, 0);
        }
    }

    @Override
    public List<Map<String, Object>> facts() {
        call.send(Wire.Method.END, steps, new double[0]);
        return ((List<?>) call.remote.request("facts"))
                .stream().map(Wire::pairs).toList();
    }

    @Override
    public void close() {
        call.close();
    }

    private void tell(int kind, double stateScale, double controlScale) {
        for (int at = call.argument(COST, 0); at < call.argument(APPLIED, 0); ) {
            call.frame[at++] = kind;
            call.frame[at++] = stateScale;
            call.frame[at++] = controlScale;
        }
    }
}
