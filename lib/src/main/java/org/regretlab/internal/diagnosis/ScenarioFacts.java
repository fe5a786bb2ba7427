package org.regretlab.internal.diagnosis;

import java.util.Map;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.control.OutputFeedback;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.model.Models;
import org.regretlab.internal.simulation.Scenario;

/** The numbers that describe a scenario in the tables. */
public final class ScenarioFacts {
    private ScenarioFacts() {}

    /** Puts them in a map by their columns' names, where those that were found before a fault stay. */
    public static void measure(Scenario scenario, Map<String, Double> numbers) {
        LinearSystem system = scenario.system();
        numbers.put("states", (double) system.states());
        numbers.put("controls", (double) system.controls());
        numbers.put("outputs", (double) scenario.outputs());
        numbers.put("margin", scenario.margin());
        numbers.put("open_loop_radius", scenario.openLoopRadius());
        scenario.parts().signal().fitError().ifPresent(error -> numbers.put("stu_fit_error", error));
        LinearSystem model = scenario.modelSystem();
        numbers.put("model_error_a", Models.relativeError(model.a(), system.a()));
        numbers.put("model_error_b", Models.relativeError(model.b(), system.b()));
        numbers.put("closed_loop_radius", trueLoopRadius(scenario));
    }

    /**
     * The spectral radius of the true A and B under the controllers' K₀. With a wrong model and a sensor the observer is a
     * part of that loop, for its error then depends on the control.
     */
    public static double trueLoopRadius(Scenario scenario) {
        Problem told = scenario.model();
        if (told.exactModel()) {
            return scenario.closedLoopRadius();
        }
        Matrix gain = told.stabilizer();
        if (scenario.seesState() || gain.norm() == 0) {
            return Decompositions.spectralRadius(scenario.system().closedLoop(gain));
        }
        return Decompositions.spectralRadius(
                new OutputFeedback(scenario, scenario.system().states())
                        .closedLoop(OutputFeedback.observing(told, gain, told.kalmanGain())));
    }
}
