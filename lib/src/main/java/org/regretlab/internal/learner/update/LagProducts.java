package org.regretlab.internal.learner.update;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.features.LagFamily;
import org.regretlab.internal.model.Foresight;

/**
 * What a {@link ForeseenProducts} does for each run, to the bit, but for all runs at once. It serves runs of different scenarios
 * that have the same few lags and no radius. Their sums lie in lanes, with a row for each feature.
 */
final class LagProducts {
    private final int order;
    private final LaneMap toNextBlock;
    private final Lanes features;
    private final Lanes sums;
    private Lanes basis;
    private Lanes nextBasis;

    LagProducts(List<LoopResponse> responses, RunGroup group, int size) {
        LoopResponse response = responses.get(0);
        this.order = response.order;
        this.toNextBlock = LaneMap.stack(responses, own -> LaneMap.dense(own.blockTransition.toMatrix()));
        this.features = group.vector(size);
        this.sums = group.matrix(size, response.controls);
        this.basis = group.matrix(size, order + response.block);
        this.nextBasis = group.matrix(size, order + response.block);
    }

    static boolean serves(List<RunSetup> runs, @Nullable Foresight foresight) {
        return foresight != null
                && foresight.width > 1
                && runs.get(0).features() instanceof LagFamily.Lags lags
                && runs.stream()
                        .allMatch(run -> run.features().equals(lags) && run.radius() == Double.POSITIVE_INFINITY);
    }

    /** As {@link FeatureProducts#take}. */
    void take(int step, Lanes innovation, Lanes stored, Lanes overlaps) {
        features.setPart(innovation.columns, features, 0, features.columns - innovation.columns);
        features.setPart(0, innovation, 0, innovation.columns);
        basis.setColumn(order + step, features);
        stored.setProduct(features, features.columns, sums);
        overlaps.product(false, order + step + 1, features, features.columns, basis);
    }

    /** As {@link PendingSum#endBlock}. */
    void endBlock(Lanes coefficients) {
        sums.product(true, sums.columns, basis, basis.columns, coefficients);
        Lanes advanced = nextBasis;
        toNextBlock.applyToRows(basis, advanced);
        nextBasis = basis;
        basis = advanced;
    }
}
