package org.regretlab.internal.learner.features;

import org.regretlab.api.Problem;
import org.regretlab.api.Workload;

/** One member of a {@link FeatureFamily}. Equal values give the same features, so that runs can share them. */
public interface Features {
    /** The number p of features. */
    int size(Problem problem);

    /** An upper bound on it that takes no work to find. */
    long mostSize(Problem problem);

    /** A map with an empty history. */
    FeatureMap start(Problem problem);

    /** The need of one map. */
    Workload workload(Problem problem);
}
