package org.regretlab.internal.learner.update;

import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.learner.features.FeatureMap;

/** Makes the features of a {@link PendingSum}'s runs, and multiplies its rows by them. */
abstract class FeatureProducts {
    final Kernels kernels = Kernels.create();
    final PendingSum sum;
    final FeatureMap map;

    FeatureProducts(LoopResponse response, RunSetup setup, int firstRun, int runs) {
        this.sum = new PendingSum(response, setup.size(), firstRun, runs);
        this.map = setup.maps().get();
    }

    /**
     * Puts the features f of a step of the block into the basis, and writes into its runs' lanes.
     *
     * @param stored receives the stored sum times f
     * @param overlaps receives the basis so far, f included, times f. It has one lane if all runs share it
     */
    abstract void take(int step, Lanes innovation, Lanes stored, Lanes overlaps);
}
