package org.regretlab.internal.hindsight;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.PolicyClass;
import org.regretlab.internal.learner.features.FeatureFamily;
import org.regretlab.internal.learner.features.LagFamily;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;

/**
 * The best fixed disturbance-action policy u = K₀x + Σ M_i w_{t−i}, which most regret bounds of online control are against. It is
 * {@code gpc}'s class, or {@code grc}'s under a sensor, on the true system and with no forecast.
 */
final class BestDac extends BuiltIn implements ComparatorType {
    BestDac() {
        super(
                "best-dac",
                "the best fixed weights on the last m disturbances, within a radius; under a sensor, on an observer's innovations",
                FeatureFamily.M,
                LearnerType.RADIUS,
                WeightSearch.ITERATIONS);
    }

    @Override
    public boolean added() {
        return true;
    }

    @Override
    public List<Need> needs(Settings settings) {
        List<Need> needs = new ArrayList<>(List.of(Need.LINEAR_SYSTEM, Need.UNLIMITED, Need.STABLE_LOOP));
        if (settings.is(LearnerType.RADIUS.name(), "none")) {
            needs.add(Need.LEAST_COST);
        }
        return needs;
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return List.of(Diagnostic.ITERATIONS, Diagnostic.GRADIENT_NORM, Diagnostic.CONVERGED);
    }

    @Override
    public Estimate estimate(Settings settings, Scenario scenario) {
        return WeightSearch.estimate(
                scenario,
                (double) policies(settings, scenario).mostSize(scenario)
                        / scenario.system().states());
    }

    @Override
    public ComparatorResult solve(Settings settings, Scenario scenario, @Nullable Choice<ControllerType> controller) {
        return new WeightSearch(scenario, policies(settings, scenario), settings.integer("iterations")).solve();
    }

    private static PolicyClass policies(Settings settings, Scenario scenario) {
        LearnerType learner = LearnerType.of(scenario.seesState() ? LagFamily.GPC : LagFamily.GRC);
        Map<String, Object> values = new HashMap<>(Settings.defaults(learner).asMap());
        values.putAll(settings.asMap());
        return learner.policies(learner.resolve(Settings.of(values), scenario)).causal();
    }
}
