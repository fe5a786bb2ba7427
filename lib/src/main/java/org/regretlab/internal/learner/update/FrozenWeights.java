package org.regretlab.internal.learner.update;

import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.features.FeatureMap;
import org.regretlab.internal.world.cost.GroupCosts;

/** Keeps one run's M fixed and adds up the losses and their gradients, which on a linear plant are M's total cost and its gradient. */
public final class FrozenWeights implements WeightState {
    private final Kernels kernels = Kernels.create();
    private final LoopResponse response;
    private final FeatureMap map;
    private final GroupCosts costs;
    private final double[] loss = new double[1];
    private final Block weights;
    private final PendingSum gradients;
    private final Lanes coefficients;
    private final double[] input;
    private final double[] unscaled = {1};
    private Lanes products;
    private Lanes nextProducts;
    private int step;
    private double total;

    public FrozenWeights(Problem problem, FeatureMap map, Matrix weights) {
        this.response = LoopResponse.of(problem);
        this.map = map;
        this.costs = new GroupCosts(problem, new RunGroup(1));
        this.weights = Block.of(weights);
        this.gradients = new PendingSum(response, weights.columns(), 0, 1);
        this.coefficients = Lanes.paddedMatrix(response.order + response.block, response.controls, 1);
        this.input = new double[response.outputs];
        this.products = response.perBasisFunction(new RunGroup(1));
        this.nextProducts = response.perBasisFunction(new RunGroup(1));
    }

    @Override
    public Lanes observe(Lanes innovation) {
        double[] rows = gradients.rows.data;
        int features = gradients.rows.at(gradients.featureRow(step));
        innovation.read(0, input);
        map.next(input, rows, features);
        weights.dotRows(kernels, weights.rows, rows, features, products.data, products.at(response.order, 0));
        return products;
    }

    @Override
    public void update(Lanes y, Cost cost, Lanes output, Lanes control) {
        costs.value(cost, output, control, loss);
        total += loss[0];
        Lanes advanced = nextProducts;
        response.transition.times(products, advanced);
        nextProducts = products;
        products = advanced;
        response.mixtures[step].transposed().addTimes(y, coefficients);
        if (++step == response.block) {
            gradients.endBlock(coefficients, unscaled);
            coefficients.clear();
            step = 0;
        }
    }

    @Override
    public Matrix weights(int run) {
        return weights.toMatrix();
    }

    @Override
    public void close() {
        map.close();
    }

    public double total() {
        return total;
    }

    public Matrix gradient() {
        return gradients.total(0, coefficients, 1, step);
    }
}
