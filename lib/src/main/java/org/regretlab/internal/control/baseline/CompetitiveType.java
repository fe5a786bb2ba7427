package org.regretlab.internal.control.baseline;

import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Riccati;
import org.regretlab.internal.linalg.Symmetric;

/**
 * The controller whose cost, over the clairvoyant one's, is least in the worst case. From Goel and Hassibi, <i>Competitive
 * Control</i> (2022).
 *
 * <p>The ratio is 1 plus the regret per unit of the clairvoyant's cost. That cost looks as if it needed the future, but it is
 * also the energy of a causal filter of the disturbances: the innovations of a Kalman filter for the plant, with noise of
 * covariance R⁻¹ on the controls and Q⁻¹ on the state that it sees. So this is the regret-optimal controller for those innovations.
 */
final class CompetitiveType extends RegretOptimalType {
    private static final double SINGULAR = 1e-12;

    CompetitiveType() {
        super("competitive", "the least worst-case ratio of its cost to offline's; needs a definite Q and R");
    }

    @Override
    Yardstick yardstick(Problem problem) {
        Matrix a = problem.system().a();
        Matrix seen = inverse("Q", problem.stateWeight());
        Matrix driven = Symmetric.congruence(
                inverse("R", problem.controlWeight()), problem.system().b().transpose());
        Riccati.Solution filter = Riccati.solve(a.transpose(), Matrix.identity(a.rows()), driven, seen);
        return new Yardstick(a.plus(filter.gain().transpose()), seen.plus(filter.x()), 1);
    }

    private static Matrix inverse(String key, Matrix weight) {
        if (!Symmetric.isDefinite(weight, SINGULAR)) {
            throw new InputException("competitive needs a positive definite " + key + ", and the cost's is singular:"
                    + " add a small multiple of the identity to " + key + ", or use regret-optimal");
        }
        return Symmetric.part(Decompositions.solve(weight, Matrix.identity(weight.rows())));
    }
}
