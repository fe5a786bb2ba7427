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
 * @param steps gives a fresh optimizer of that type
 * @param settings the learner's, resolved
 * @param radius the bound on the weights' Frobenius norm, or infinity
 */
public record RunSetup(
        Features features,
        int size,
        Supplier<FeatureMap> maps,
        OptimizerType optimizer,
        Supplier<Optimizer> steps,
        Settings settings,
        double radius) {
    public RunSetup withMaps(Supplier<FeatureMap> other) {
        return new RunSetup(features, size, other, optimizer, steps, settings, radius);
    }

    public RunSetup withSteps(Supplier<Optimizer> other) {
        return new RunSetup(features, size, maps, optimizer, other, settings, radius);
    }

    double eta() {
        return settings.number("eta");
    }
}
