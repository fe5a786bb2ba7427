package org.regretlab.internal.hindsight;

import java.util.List;
import java.util.stream.IntStream;
import org.regretlab.api.CostSequence;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.learner.ExactGradient;
import org.regretlab.internal.learner.GradientEstimator;
import org.regretlab.internal.learner.PolicyClass;
import org.regretlab.internal.learner.features.FeatureMap;
import org.regretlab.internal.learner.update.FrozenWeights;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.model.Foresight;
import org.regretlab.internal.model.ObserverModel;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.world.World;

/**
 * The total cost of a class's fixed policies where the plant is the model. The innovations are then the same under every M, and
 * a learner's losses are what M would pay, so no run is played.
 */
public record ClassCost(Scenario scenario, PolicyClass policies) {
    /** Up to this many features are one group of {@link #moments}, and more are taken in groups of {@link #GROUP}. */
    private static final int ONE_GROUP = 256;

    private static final int GROUP = 16;

    /** The total cost, whose gradient is written row by row. */
    public double evaluate(Matrix weights, double[] gradient) {
        RunGroup alone = new RunGroup(1);
        Lanes innovation = alone.vector(scenario.outputs());
        Lanes control = alone.vector(weights.rows());
        CostSequence costs = scenario.costs();
        double[] unpaid = new double[1];
        Briefing briefing = scenario.brief(alone);
        try (World world = briefing.world();
                FrozenWeights frozen =
                        new FrozenWeights(scenario, policies.start(scenario, briefing.forecaster()), weights)) {
            ObserverModel observer = policies.observer(scenario);
            Foresight foresight = new Foresight(world, observer, 1);
            GradientEstimator losses = new ExactGradient(List.of(scenario), observer, alone, frozen, innovation);
            for (int t = 0; t < scenario.horizon(); t++) {
                innovation.set(foresight.innovation(t));
                losses.play(control);
                losses.learn(costs.at(t), unpaid);
            }
            Vectors.copy(frozen.gradient().toArray(), gradient);
            return frozen.total();
        }
    }

    /** Σ f fᵀ within each consecutive group of features. */
    List<Matrix> moments() {
        Kernels kernels = Kernels.create();
        int count = policies.size(scenario);
        int width = count <= ONE_GROUP ? count : GROUP;
        Block features = new Block(1, count);
        List<Block> sums = IntStream.iterate(0, from -> from < count, from -> from + width)
                .map(from -> Math.min(width, count - from))
                .mapToObj(size -> new Block(size, size))
                .toList();
        Briefing briefing = scenario.brief(new RunGroup(1));
        try (World world = briefing.world();
                FeatureMap map = policies.start(scenario, briefing.forecaster())) {
            Foresight foresight = new Foresight(world, policies.observer(scenario), 1);
            double[] f = features.data;
            double[] innovation = new double[scenario.outputs()];
            for (int t = 0; t < scenario.horizon(); t++) {
                int from = features.at(0);
                foresight.innovation(t).read(0, innovation);
                map.next(innovation, f, from);
                for (Block sum : sums) {
                    kernels.multiply(
                            true, sum.rows, sum.columns, 1, f, from, 1, 0, f, from, 0, sum.data, sum.at(0), sum.stride);
                    from += sum.rows;
                }
            }
        }
        return sums.stream().map(Block::toMatrix).toList();
    }
}
