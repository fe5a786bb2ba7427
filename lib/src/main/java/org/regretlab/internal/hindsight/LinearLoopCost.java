package org.regretlab.internal.hindsight;

import java.util.Objects;
import org.regretlab.api.CostSequence;
import org.regretlab.api.Matrix;
import org.regretlab.api.QuadraticCost;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.world.SourceStream;

/**
 * What {@link GainCost} computes, several times faster, for a dynamic controller on a small linear plant with a quadratic
 * cost. The whole loop is then one matrix S, with ξ = (x, z) and r = (√Q y, √R u):
 *
 * <pre>(ξ_{t+1}, r_t) = S (w_t, ε_t, ξ_t)      S = S₀ + L G N</pre>
 *
 * So a step is one product forwards and one backwards, and the noise is drawn once for the whole search.
 */
final class LinearLoopCost {
    /** Beyond this size of ξ, products with the zeros in S cost more than is saved. */
    private static final int MOST_STATES = 64;

    private static final int CHUNK = 64;

    private final Kernels kernels = Kernels.create();
    private final int horizon;
    private final int noises;
    private final int states;
    private final int charges;
    private final int outputs;
    private final Matrix open;
    private final Matrix left;
    private final Matrix right;

    /** Row t is (w_t, ε_t, ξ_t, r_{t−1}). */
    private final Block history;

    /** The cost's two factors at each step. */
    private final double[] scales;

    /** For a chunk of steps, half the gradients in (ξ_{t+1}, r_t), each a row after its step's. */
    private final Block slopes;

    LinearLoopCost(GainClass gains) {
        Scenario scenario = gains.scenario;
        int d = scenario.system().states();
        int n = scenario.system().controls();
        this.horizon = scenario.horizon();
        this.outputs = scenario.outputs();
        this.noises = d + outputs;
        this.states = d + gains.order;
        this.charges = outputs + n;
        Matrix takes = gains.onState(Matrix.identity(gains.columns()));
        this.right = Blocks.beside(Matrix.generate(takes.rows(), noises, (i, j) -> j == d + i ? 1 : 0), takes);
        Matrix moves = Blocks.beside(
                Matrix.generate(states, noises, (i, j) -> i == j && i < d ? 1 : 0),
                gains.system().a());
        Matrix charged = Symmetric.root(scenario.outputWeight()).times(right.block(0, 0, outputs, right.columns()));
        this.open = Blocks.above(Blocks.above(moves, charged), Matrix.zeros(n, right.columns()));
        this.left = Blocks.above(
                Blocks.above(gains.system().b(), Matrix.zeros(outputs, gains.rows())),
                Blocks.beside(Symmetric.root(scenario.controlWeight()), Matrix.zeros(n, gains.order)));
        this.slopes = new Block(CHUNK + 1, states + charges);
        this.history = new Block(horizon + 1, noises + slopes.stride);
        this.scales = new double[2 * horizon];
        record(scenario);
    }

    static boolean serves(GainClass gains, long budget) {
        Scenario scenario = gains.scenario;
        int states = scenario.system().states() + gains.order;
        double bytes = Double.BYTES
                * (2.0 * (states + scenario.outputs()) + scenario.system().controls() + 18);
        return !scenario.seesState()
                && Need.areMet(scenario, Need.LINEAR_SYSTEM, Need.UNLIMITED, Need.QUADRATIC_COST)
                && states <= MOST_STATES
                && bytes * scenario.horizon() <= budget;
    }

    private void record(Scenario scenario) {
        int d = scenario.system().states();
        SourceStream disturbances = scenario.parts().disturbances().stream();
        SourceStream errors = Objects.requireNonNull(scenario.parts().offsets()).stream();
        CostSequence costs = scenario.costs();
        System.arraycopy(scenario.parts().initialState().toArray(), 0, history.data, history.at(0) + noises, d);
        for (int t = 0; t < horizon; t++) {
            System.arraycopy(disturbances.next(), 0, history.data, history.at(t), d);
            System.arraycopy(errors.next(), 0, history.data, history.at(t) + d, outputs);
            QuadraticCost cost = (QuadraticCost) costs.at(t);
            scales[2 * t] = cost.stateScale();
            scales[2 * t + 1] = cost.controlScale();
        }
    }

    /** The total cost, or +Infinity if it overflows. The gradient is written row by row. */
    double evaluate(Matrix gain, double[] gradient) {
        Matrix loop = open.plus(Block.product(left, Block.product(gain, right)));
        forward(Block.of(loop.transpose()));
        Block pullBack = Block.of(loop.block(0, noises, loop.rows(), states));
        Block sum = new Block(loop.rows(), loop.columns());
        double total = 0;
        slopes.clear();
        for (int end = horizon; end > 0; end -= CHUNK) {
            total += backward(pullBack, Math.max(0, end - CHUNK), end, sum);
        }
        Matrix slope = Block.product(Block.product(left.transpose(), sum.toMatrix()), right.transpose());
        Vectors.copy(slope.times(2).toArray(), gradient);
        return Double.isFinite(total) ? total : Double.POSITIVE_INFINITY;
    }

    private void forward(Block loop) {
        double[] rows = history.data;
        for (int t = 0; t < horizon; t++) {
            loop.mixRows(kernels, rows, history.at(t), rows, history.at(t + 1) + noises);
        }
    }

    /** Goes back over some steps, adds their gradient in S to the sum, and returns their cost. Row 0 carries the adjoint on. */
    private double backward(Block pullBack, int from, int end, Block sum) {
        int steps = end - from;
        System.arraycopy(slopes.data, slopes.at(0), slopes.data, slopes.at(steps), states);
        double total = 0;
        for (int i = steps; i > 0; i--) {
            total += charge(from + i - 1, slopes.at(i) + states);
            pullBack.mixRows(kernels, slopes.data, slopes.at(i), slopes.data, slopes.at(i - 1));
        }
        sum.outerProducts(kernels, true, slopes, slopes.at(1), history, history.at(from), steps);
        return total;
    }

    /** Returns the cost of step t, and writes half its gradient in r_t at an index of the slopes. */
    private double charge(int t, int at) {
        int from = history.at(t + 1) + noises + states;
        double cost = 0;
        for (int j = 0; j < charges; j++) {
            double value = history.data[from + j];
            double slope = value * scales[j < outputs ? 2 * t : 2 * t + 1];
            slopes.data[at + j] = slope;
            cost += slope * value;
        }
        return cost;
    }
}
