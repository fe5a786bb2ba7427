package org.regretlab.internal.learner.update;

import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.learner.features.FeatureMap;

/** Makes the features of a {@link PendingSum}'s runs, and multiplies its rows by them. */
interface FeatureProducts {
    PendingSum sum();

    FeatureMap map();

    /**
     * Puts the features f of a step of the block into the basis, and writes into its runs' lanes.
     *
     * @param stored receives the stored sum times f
     * @param overlaps receives the basis so far, f included, times f. It has one lane if all runs share it
     */
    void take(int step, Lanes innovation, Lanes stored, Lanes overlaps);
}
