package org.regretlab.internal.simulation;

import org.jspecify.annotations.Nullable;
import org.regretlab.api.Controller;
import org.regretlab.api.Cost;
import org.regretlab.api.CostSequence;
import org.regretlab.api.Plant;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;

/** One controller against one scenario, a step at a time. A step allocates nothing. */
final class Episode {
    private final Controller controller;
    private final StepObserver observer;
    private final Plant plant;
    private final CostSequence costs;
    private final DisturbanceStream disturbances;
    private final LinearMap b;

    /** A, where the plant is not the model, so that the recovered disturbance is not the true one. */
    private final @Nullable LinearMap model;

    private final double[] state;
    private final double[] next;

    /** The controller sees a copy of the state, so that it cannot change the world by mistake. */
    private final double[] shown;

    private final double[] recovered;
    private final double[] control;
    private final double[] pushed;
    private final double[] input;

    double totalCost;
    double maxStateNorm;
    double maxControlNorm;

    Episode(Scenario scenario, Controller controller, StepObserver observer) {
        this.controller = controller;
        this.observer = observer;
        this.plant = scenario.signal().start();
        this.costs = scenario.costs();
        this.disturbances = scenario.disturbances();
        this.b = new LinearMap(scenario.system().b());
        this.model = scenario.linear() ? null : new LinearMap(scenario.system().a());
        this.state = scenario.initialState();
        this.recovered = scenario.initialState();
        this.next = new double[state.length];
        this.shown = new double[state.length];
        this.pushed = new double[state.length];
        this.input = new double[state.length];
        this.control = new double[scenario.system().controls()];
    }

    /** Plays step t, and returns false if the run has diverged. */
    boolean step(int t) {
        double stateNorm = normOf(state);
        maxStateNorm = Math.max(maxStateNorm, stateNorm);
        if (stateNorm > Simulation.LARGEST_STATE) {
            return false;
        }
        Vectors.copy(state, shown);
        controller.act(shown, recovered, control);
        double controlNorm = normOf(control);
        maxControlNorm = Math.max(maxControlNorm, controlNorm);
        Cost cost = costs.at(t);
        double paid = cost.value(state, control);
        totalCost += paid;
        if (!Double.isFinite(totalCost + controlNorm)) {
            return false;
        }
        observer.step(t, paid, stateNorm, controlNorm);
        move();
        controller.learn(cost);
        return true;
    }

    private void move() {
        double[] w = disturbances.next();
        b.apply(control, pushed);
        for (int i = 0; i < input.length; i++) {
            input[i] = pushed[i] + w[i];
        }
        plant.step(state, input, next);
        if (model == null) {
            Vectors.copy(w, recovered);
        } else {
            model.apply(state, recovered);
            for (int i = 0; i < recovered.length; i++) {
                recovered[i] = next[i] - recovered[i] - pushed[i];
            }
        }
        Vectors.copy(next, state);
    }

    private static double normOf(double[] vector) {
        double norm = Vectors.norm(vector);
        return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
    }
}
