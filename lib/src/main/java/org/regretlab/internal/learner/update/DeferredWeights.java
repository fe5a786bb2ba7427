package org.regretlab.internal.learner.update;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Foresight;

/**
 * Learns at about (2 + r/b)·n·p multiply-adds a step and run, by never forming a gradient. Z̄Mᵀ and Z̄Z̄ᵀ obey small
 * recursions, ‖G‖² and ⟨M, G⟩ follow from them, and the updates wait in a {@link PendingSum}. Both recursions are stable,
 * so their rounding errors fade.
 */
final class DeferredWeights implements WeightState {
    private final int order;
    private final LaneMap transition;
    private final LaneMap[] mixtures;
    private final RunGroup group;
    private final FeatureProducts[] features;
    /** Stands for all of those where it serves. */
    private final @Nullable LagProducts lags;

    private final GroupDescent descent;

    /** Δ, the pending updates. */
    private final Lanes coefficients;

    /** What projections have multiplied each stored M by during this block. */
    private final double[] scales;

    /** The features' inner products with the stored rows of M, and with the basis. */
    private final Lanes stored;

    private final Lanes overlaps;
    private final Lanes present;
    private final Lanes products;
    private final Lanes stepped;

    /** Z̄Z̄ᵀ, in one lane if all runs have the same features. */
    private final Lanes gram;

    private final Lanes gramRow;
    private final Lanes halfAdvanced;
    private final double[] ones;
    private final double[] zeros;
    private int step;

    /** With each run's response, or one for all. */
    DeferredWeights(List<LoopResponse> responses, RunGroup group, List<RunSetup> runs, @Nullable Foresight foresight) {
        LoopResponse response = responses.get(0);
        int r = response.order;
        this.order = r;
        this.transition = LaneMap.stack(responses, own -> own.transition);
        this.mixtures = new LaneMap[response.block];
        Arrays.setAll(mixtures, each -> LaneMap.stack(responses, own -> own.mixtures[each]));
        this.group = group;
        this.lags = LagProducts.serves(runs, foresight)
                ? new LagProducts(responses, group, runs.get(0).size())
                : null;
        this.features = lags != null ? new FeatureProducts[0] : featuresOf(responses, runs, foresight);
        this.descent = new GroupDescent(runs, group.width);
        this.coefficients = Lanes.paddedMatrix(r + response.block, response.controls, group.width);
        this.stored = group.vector(response.controls);
        this.present = group.vector(response.controls);
        this.products = response.perBasisFunction(group);
        this.stepped = response.perBasisFunction(group);
        int histories = features.length == 1 ? 1 : group.width;
        this.overlaps = Lanes.vector(r + response.block, histories);
        this.gram = Lanes.matrix(r + 1, r + 1, histories);
        this.gramRow = Lanes.vector(r + 1, histories);
        this.halfAdvanced = Lanes.matrix(r, r + 1, histories);
        this.zeros = new double[group.width];
        this.ones = new double[group.width];
        Arrays.fill(ones, 1);
        this.scales = ones.clone();
    }

    /** Neighbours with equal features share them, if they can be foreseen. */
    private static FeatureProducts[] featuresOf(
            List<LoopResponse> responses, List<RunSetup> runs, @Nullable Foresight foresight) {
        List<FeatureProducts> features = new ArrayList<>();
        for (int first = 0, end = 1; first < runs.size(); first = end++) {
            RunSetup run = runs.get(first);
            LoopResponse response = responses.get(responses.size() == 1 ? 0 : first);
            if (foresight == null) {
                features.add(new LiveProducts(response, run, first));
            } else {
                while (end < runs.size()
                        && foresight.sharesInnovations(end)
                        && runs.get(end).features().equals(run.features())) {
                    end++;
                }
                features.add(new ForeseenProducts(response, run, foresight, first, end - first));
            }
        }
        return features.toArray(FeatureProducts[]::new);
    }

    @Override
    public Lanes observe(Lanes innovation) {
        int r = order;
        if (lags != null) {
            lags.take(step, innovation, stored, overlaps);
        }
        for (FeatureProducts some : features) {
            if (anyPlaying(some.sum)) {
                some.take(step, innovation, stored, overlaps);
            }
        }
        mixtures[step].apply(overlaps, gramRow);
        gram.setRow(r, gramRow, 0);
        gram.setColumn(r, gramRow);
        present.setProduct(overlaps, r + step + 1, coefficients);
        present.combine(scales, stored, ones);
        products.setRow(r, present, 0);
        return products;
    }

    @Override
    public void update(Lanes y, Cost cost, Lanes output, Lanes control) {
        stepped.setProduct(gram, gram.columns, y);
        if (descent.step(y, stepped, products)) {
            coefficients.combine(zeros, coefficients, descent.shrinks);
            for (int run = 0; run < group.runs; run++) {
                scales[run] *= descent.shrinks[run];
            }
        }
        stepped.combine(descent.shrinks, products, descent.factors);
        transition.times(stepped, products);
        transition.times(gram, halfAdvanced);
        transition.applyToRows(halfAdvanced, gram);
        y.combine(zeros, y, descent.factors);
        mixtures[step].transposed().addTimes(y, coefficients);
        if (++step == mixtures.length) {
            endBlock();
        }
    }

    private void endBlock() {
        if (lags != null) {
            lags.endBlock(coefficients);
        }
        for (FeatureProducts some : features) {
            PendingSum sum = some.sum;
            if (anyPlaying(sum)) {
                sum.endBlock(coefficients, scales);
                descent.measure(sum);
            }
        }
        coefficients.clear();
        Arrays.fill(scales, 1);
        step = 0;
    }

    private boolean anyPlaying(PendingSum sum) {
        for (int run = sum.firstRun; run < sum.firstRun + sum.runs; run++) {
            if (group.isPlaying(run)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Matrix weights(int run) {
        return Arrays.stream(features)
                .map(some -> some.sum)
                .filter(sum -> run < sum.firstRun + sum.runs)
                .findFirst()
                .orElseThrow()
                .total(run, coefficients, scales[run], step);
    }

    @Override
    public void close() {
        for (FeatureProducts some : features) {
            some.map.close();
        }
    }
}
