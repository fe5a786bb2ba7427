package org.regretlab.internal.hindsight;

import java.util.List;
import org.regretlab.api.Matrix;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Lyapunov;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.simulation.Scenario;

/** Gives a dynamic controller another number of states, as a start for the search. */
final class ControllerOrder {
    /** A state whose Hankel singular value is this share of the largest carries nothing from outputs to controls. */
    private static final double IDLE = 1e-7;

    private ControllerOrder() {}

    /**
     * A member of the class that acts as the gain does, or nearly so if it has fewer states. It need not stabilise.
     *
     * @param bound what the poles of added states stay under
     */
    static Matrix fitted(GainClass gains, Matrix gain, double bound) {
        int order = gain.rows() - gains.scenario.system().controls();
        return padded(
                gains,
                order > gains.order ? truncated(new GainClass(gains.scenario, order), gain, gains.order) : gain,
                bound);
    }

    /** Balanced truncation in closed loop: it keeps the states that the noise moves most and that matter most to the cost. */
    private static Matrix truncated(GainClass gains, Matrix gain, int most) {
        Scenario scenario = gains.scenario;
        int d = scenario.system().states();
        int n = scenario.system().controls();
        int p = scenario.outputs();
        int order = gains.order;
        Matrix closed = gains.closedLoop(gain);
        Matrix free = Matrix.zeros(order, order);
        Matrix errors =
                gains.system().b().times(gain.block(0, 0, gain.rows(), p)).times(scenario.outputNoises());
        Matrix noise = Blocks.diagonal(Matrix.identity(d), free).plus(errors.times(errors.transpose()));
        Matrix stage = Blocks.diagonal(scenario.stateWeight(), free)
                .plus(Symmetric.congruence(Blocks.diagonal(scenario.controlWeight(), free), gains.onState(gain)));
        Matrix moved = Symmetric.root(
                Lyapunov.ifStable(closed.transpose(), noise).orElse(noise).block(d, d, order, order));
        Matrix felt =
                Symmetric.root(Lyapunov.ifStable(closed, stage).orElse(stage).block(d, d, order, order));
        Decompositions.Svd hankel = Decompositions.svd(felt.times(moved.transpose()));
        List<Double> values = hankel.values();
        int kept = (int) values.stream()
                .limit(most)
                .filter(value -> value > IDLE * values.get(0))
                .count();
        if (kept == 0) {
            return gain.block(0, 0, n, p);
        }
        Matrix into = Matrix.generate(kept, order, (i, j) -> hankel.u().get(j, i) / Math.sqrt(values.get(i)))
                .times(felt);
        Matrix back = moved.transpose()
                .times(Matrix.generate(order, kept, (i, j) -> hankel.v().get(i, j) / Math.sqrt(values.get(j))));
        return Blocks.diagonal(Matrix.identity(n), into).times(gain).times(Blocks.diagonal(Matrix.identity(p), back));
    }

    /** The added states filter outputs and feed nothing. Were they zero, the gradient in them would be too. */
    private static Matrix padded(GainClass gains, Matrix gain, double bound) {
        int added = gains.rows() - gain.rows();
        return Matrix.generate(gains.rows(), gains.columns(), (i, j) -> {
            int state = i - gain.rows();
            if (state < 0) {
                return j < gain.columns() ? gain.get(i, j) : 0;
            }
            if (j == gain.columns() + state) {
                return bound * (state + 1) / (added + 1);
            }
            return j == state % gains.scenario.outputs() ? 1 : 0;
        });
    }
}
