package org.regretlab.internal.hindsight;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.TimeModel;

/** The clairvoyant optimum: the best control sequence for one who knows every disturbance, sensor error and cost. */
final class Offline extends BuiltIn implements ComparatorType {
    Offline() {
        super("offline", "the best control sequence knowing the future: a floor for every policy");
    }

    @Override
    public List<Need> needs(Settings settings) {
        return List.of(Need.LINEAR, Need.UNLIMITED, Need.QUADRATIC_COST);
    }

    @Override
    public ComparatorResult solve(Settings settings, Scenario scenario, @Nullable Choice<ControllerType> controller) {
        Clairvoyant optimum = new Clairvoyant(scenario, CheckpointBudget.BUDGET);
        return ComparatorResult.of(new Policy(scenario, optimum::players, null), Map.of(), null)
                .predicted(optimum.cost, optimum.terms);
    }

    @Override
    public Estimate estimate(Settings settings, Scenario scenario) {
        int d = scenario.system().states();
        double riccatiSteps = scenario.spec().cost().type().name().equals("quadratic")
                        && scenario.traits().contains(Trait.TIME_INVARIANT)
                ? Math.min(1, 200.0 / scenario.horizon())
                : 1;
        return new TimeModel(scenario)
                .plays(
                        5 + riccatiSteps * (100 + 2 * d),
                        1,
                        Math.min(CheckpointBudget.BUDGET, scenario.horizon() * Clairvoyant.bytesPerStep(scenario)));
    }
}
