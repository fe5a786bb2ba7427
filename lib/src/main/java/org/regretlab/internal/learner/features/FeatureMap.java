package org.regretlab.internal.learner.features;

import org.regretlab.internal.world.Resource;

/** One run's features f_t, a step at a time. */
@FunctionalInterface
public interface FeatureMap extends Resource {
    /** Takes the innovation e_t, and writes f_t from an offset on. */
    void next(double[] innovation, double[] features, int offset);

    /** The same for several steps, whose features lie a stride apart. */
    default void next(double[][] innovations, double[] features, int offset, int stride) {
        for (int step = 0; step < innovations.length; step++) {
            next(innovations[step], features, offset + step * stride);
        }
    }
}
