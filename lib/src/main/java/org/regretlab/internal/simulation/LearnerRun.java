package org.regretlab.internal.simulation;

import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.learner.LearnerConfig;
import org.regretlab.internal.learner.LearnerType;

/**
 * A learner that is ready for a pass.
 *
 * @param index its place in the list of its scenario's runs that was asked for
 * @param values its resolved settings
 */
record LearnerRun(Scenario scenario, int index, LearnerType type, Settings values, LearnerConfig config) {
    LearnerRun(Scenario scenario, int index, LearnerType type, Settings values) {
        this(scenario, index, type, values, type.config(values));
    }

    Outcome outcome(Trajectory played) {
        Problem model = scenario.model();
        return Outcome.of(
                values, type.facts(values, model, Need.whyNoBound(scenario)), type.warning(values, model), played);
    }
}
