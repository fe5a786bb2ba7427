package org.regretlab.internal.hindsight;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.control.baseline.FilteredGain;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.ControllerPlayers;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.TimeModel;

/** The LQR gain for the cost's Q and R, played on the true plant. Under a sensor it acts on Kalman's estimate. */
final class LqrComparator extends BuiltIn implements ComparatorType {
    LqrComparator() {
        super("lqr", "the LQR gain for the cost's Q and R; under a sensor, LQG");
    }

    @Override
    public List<Need> needs(Settings settings) {
        return List.of(Need.gain(Scenario::lqrGain), Need.gain(Scenario::kalmanGain));
    }

    @Override
    public boolean dependsOnHorizon() {
        return false;
    }

    @Override
    public ComparatorResult solve(Settings settings, Scenario scenario, @Nullable Choice<ControllerType> controller) {
        Matrix gain = scenario.lqrGain();
        return ComparatorResult.of(
                new Policy(scenario, briefing -> ControllerPlayers.of(briefing, FilteredGain.of(scenario, gain)), gain),
                Map.of(),
                null);
    }

    @Override
    public Estimate estimate(Settings settings, Scenario scenario) {
        return new TimeModel(scenario).plays(scenario.seesState() ? 1 : 2, 1, 0);
    }
}
