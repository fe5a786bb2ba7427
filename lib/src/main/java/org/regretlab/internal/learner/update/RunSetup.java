package org.regretlab.internal.learner.update;

import java.util.function.Supplier;
import org.regretlab.api.Settings;
import org.regretlab.internal.learner.features.FeatureMap;
import org.regretlab.internal.learner.features.Features;

/**
 * What one run learns with.
 *
 * @param features equal for runs that can share their feature map
 * @param size the number of features
 * @param maps gives a fresh feature map
 * @param settings the learner's, resolved
 * @param radius the bound on the weights' Frobenius norm, or infinity
 */
public record RunSetup(
        Features features,
        int size,
        Supplier<FeatureMap> maps,
        OptimizerType optimizer,
        Settings settings,
        double radius) {
    double eta() {
        return settings.number("eta");
    }
}
