package org.regretlab.internal.control.baseline;

import java.util.Map;
import java.util.Optional;
import org.regretlab.api.Controller;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.api.Randomness;
import org.regretlab.internal.control.sdp.CovarianceDescent;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Blocks;

/**
 * Online linear quadratic control (Cohen et al. 2018). The cost is linear in the joint covariance Σ of (x, u), so it runs
 * projected gradient descent on Σ, and draws u from the Gaussian with that covariance, given x.
 */
final class OnlineLq implements Controller, GainPlayer {
    /** A step that moves Σ by less than this share of its length has found the optimum for its cost. */
    private static final double SETTLED = 1e-9;

    private final CovarianceDescent descent;
    private final double eta;
    private final int stateEntries;
    private final Randomness randomness;
    private final double[] weights;
    private final double[] gradient;
    private double stateScale;
    private double controlScale;
    private boolean settled;
    private int steps;
    private int failures;

    OnlineLq(Problem problem, CovarianceDescent descent, double eta) {
        int states = problem.system().states();
        this.descent = descent;
        this.eta = eta;
        this.stateEntries = states * (states + problem.system().controls());
        this.randomness = problem.randomness("online-lq");
        this.weights =
                Blocks.diagonal(problem.stateWeight(), problem.controlWeight()).toArray();
        this.gradient = new double[weights.length];
    }

    @Override
    public void act(double[] state, double[] disturbance, double[] control) {
        descent.draw(state, randomness, control);
    }

    /** The mean of u given x, which is linear in x. */
    @Override
    public Matrix gain() {
        return descent.gain();
    }

    @Override
    public void learn(Cost cost) {
        QuadraticCost quadratic = (QuadraticCost) cost;
        steps++;
        if (settled && quadratic.stateScale() == stateScale && quadratic.controlScale() == controlScale) {
            return;
        }
        stateScale = quadratic.stateScale();
        controlScale = quadratic.controlScale();
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = weights[i] * (i < stateEntries ? stateScale : controlScale);
        }
        if (descent.step(gradient)) {
            settled = descent.movement() <= SETTLED * eta * Vectors.norm(gradient);
        } else {
            failures++;
        }
    }

    @Override
    public Map<String, Number> facts() {
        return Map.of("projection_residual", descent.largestResidual());
    }

    @Override
    public Optional<String> warning() {
        return failures == 0
                ? Optional.empty()
                : Optional.of("The projection did not converge in " + failures + " of " + steps
                        + " steps, and those left the policy as it was: try a smaller eta or a larger nu");
    }
}
