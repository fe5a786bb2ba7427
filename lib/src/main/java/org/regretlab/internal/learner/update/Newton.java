package org.regretlab.internal.learner.update;

import java.util.Objects;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.TriangularFactor;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.world.Limits;

/**
 * The regularised leader: after each step the weights θ are exactly the minimiser of ‖θ‖²/η² plus all the losses so far.
 * It is close kin to Semi-ONS (Simchowitz, <i>Making Non-Stochastic Control (Almost) as Easy as Stochastic</i>, 2020).
 *
 * <p>A quadratic loss is ‖ρ + H δ‖² at θ + δ, where ρ = (√Q y_t(M), √R u_t(M)) and H is its Jacobian in θ. The earlier losses
 * are least at θ, and grow as δᵀΛδ from there. So the step is a least-squares problem, which {@link TriangularFactor} solves.
 */
final class Newton extends BuiltIn implements OptimizerType {
    Newton() {
        super("newton", "the exact minimiser of all quadratic losses so far, plus the squared norm over eta squared");
    }

    @Override
    public void check(Settings settings, Problem problem, long weights) {
        if (!problem.quadraticCost()) {
            throw new InputException(
                    "optimizer",
                    "newton needs a quadratic or varying cost, whose curvature it sums: use one of those, or the optimizer adagrad-norm");
        }
        if (!settings.is("radius", "none")) {
            throw new InputException(
                    "radius",
                    "newton takes no radius, since eta already bounds its weights: remove radius, or use the optimizer adagrad-norm");
        }
        if (weights > Limits.NEWTON_PARAMETERS) {
            throw new InputException(
                    "optimizer",
                    "newton would learn " + Numbers.grouped(weights) + " parameters, and its limit is "
                            + Numbers.grouped(Limits.NEWTON_PARAMETERS)
                            + ", since a step costs their square: use a smaller "
                            + (settings.has("h") ? "h" : "m, or osc or dsc, which need few features")
                            + ", or the optimizer adagrad-norm");
        }
    }

    @Override
    public Optimizer start(Settings settings, Problem problem, int features) {
        return new Leader(problem, features, settings.number("eta"));
    }

    @Override
    public Workload workload(Problem problem, double p, double r) {
        double n = problem.system().controls();
        double rows = problem.outputs() + n;
        double size = n * p;
        // Each reflection waits for a square root and a division, which take as long as about 600 multiply-adds.
        return new Workload(
                (rows + 2) * size * size / 2 + ((rows + 2) * (r + 1) + 600) * size + r * r * p,
                Double.BYTES * ((size / 2 + rows + 16) * size + 2 * r * p));
    }

    private static final class Leader implements Optimizer {
        private final Kernels kernels = Kernels.create();
        private final int outputs;
        private final int count;
        private final LinearMap outputRoot;
        private final LinearMap controlRoot;
        private final double[] weightedOutput;
        private final double[] weightedControl;

        /** The derivative of ρ in Z̄Mᵀ, row by row, before and after the cost's factors. */
        private final double[] slopes;

        private final double[] scaledSlopes;
        private final TriangularFactor factor;
        private double outputScale = 1;
        private double controlScale = 1;

        Leader(Problem problem, int features, double eta) {
            LoopResponse response = LoopResponse.of(problem);
            Matrix q = Symmetric.root(problem.outputWeight());
            Matrix r = Symmetric.root(problem.controlWeight());
            this.outputs = response.outputs;
            this.count = outputs + response.controls;
            this.outputRoot = new LinearMap(q);
            this.controlRoot = new LinearMap(r);
            this.weightedOutput = new double[outputs];
            this.weightedControl = new double[response.controls];
            this.slopes = Blocks.diagonal(q, r).times(response.jacobian()).toArray();
            this.scaledSlopes = slopes.clone();
            this.factor = new TriangularFactor(response.controls * features, count, 1 / eta);
        }

        @Override
        public void step(Block weights, Gradient gradient) {
            FactoredGradient loss = (FactoredGradient) gradient;
            Block history = loss.history;
            rescale((QuadraticCost) Objects.requireNonNull(loss.cost));
            Block rows = factor.rows();
            int n = weights.rows;
            int p = weights.columns;
            // The columns of M's row i. In rising order, so that each product overwrites the padding of the last.
            for (int i = 0; i < n; i++) {
                kernels.multiply(
                        false,
                        count,
                        p,
                        history.rows,
                        scaledSlopes,
                        i,
                        history.rows * n,
                        n,
                        history.data,
                        history.at(0),
                        history.stride,
                        rows.data,
                        rows.at(0) + i * p,
                        rows.stride);
            }
            outputRoot.apply(loss.output, weightedOutput);
            controlRoot.apply(loss.control, weightedControl);
            for (int k = 0; k < count; k++) {
                rows.set(
                        k,
                        n * p,
                        k < outputs ? outputScale * weightedOutput[k] : controlScale * weightedControl[k - outputs]);
            }
            factor.update();
            for (int i = 0; i < n; i++) {
                factor.addSolution(i * p, weights, i);
            }
        }

        private void rescale(QuadraticCost cost) {
            double forOutput = Math.sqrt(cost.stateScale());
            double forControl = Math.sqrt(cost.controlScale());
            if (forOutput != outputScale || forControl != controlScale) {
                outputScale = forOutput;
                controlScale = forControl;
                int split = slopes.length / count * outputs;
                for (int i = 0; i < slopes.length; i++) {
                    scaledSlopes[i] = slopes[i] * (i < split ? forOutput : forControl);
                }
            }
        }
    }
}
