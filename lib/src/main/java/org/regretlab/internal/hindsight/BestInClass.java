package org.regretlab.internal.hindsight;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Settings;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.PolicyClass;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;

/** The best fixed M within a learner's own features and radius, which its guarantee is against. The problem is convex. */
final class BestInClass extends BuiltIn implements ComparatorType {

    /** Runs that differ only in how they learn share their class. */
    private static final Cache SOLVED = new Cache(256);

    BestInClass() {
        super(
                "best-in-class",
                "the best fixed weights on a learner's own features, within its radius",
                WeightSearch.ITERATIONS);
    }

    @Override
    public boolean perRun() {
        return true;
    }

    @Override
    public List<Need> needs(Settings settings) {
        return List.of(Need.LINEAR_SYSTEM, Need.UNLIMITED, Need.EXACT_MODEL);
    }

    /** Sized for a learner of 8 filters. */
    @Override
    public Estimate estimate(Settings settings, Scenario scenario) {
        return WeightSearch.estimate(scenario, 8);
    }

    @Override
    public ComparatorResult solve(Settings settings, Scenario scenario, @Nullable Choice<ControllerType> controller) {
        if (controller == null || !(controller.type() instanceof LearnerType learner)) {
            return ComparatorResult.absent("best-in-class applies to learners only, such as osc and gpc");
        }
        PolicyClass policies = learner.policies(Simulation.resolve(scenario, controller));
        return SOLVED.get(
                List.of(scenario.spec(), scenario.parts().truth().horizon(), settings, policies),
                ComparatorResult.class,
                () -> new WeightSearch(scenario, policies, settings.integer("iterations")).solve());
    }
}
