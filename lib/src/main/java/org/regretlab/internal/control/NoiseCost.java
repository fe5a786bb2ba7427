package org.regretlab.internal.control;

import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Lyapunov;
import org.regretlab.internal.linalg.Symmetric;

/** What a fixed gain is expected to cost, in xᵀQx + uᵀRu, from rest and under white noise of covariance I. */
public final class NoiseCost {
    /** Once the closed loop's power is this small, the covariance has settled to its square. */
    private static final double SETTLED = 1e-2;

    private NoiseCost() {}

    /**
     * The sum over the problem's horizon, for a stabilising gain. The covariance is exact at steps 1, 2, 4 and so on, and the
     * cost is interpolated between them, which is good to some 20% on a loop that is far from settled.
     */
    public static double of(Problem problem, Matrix gain) {
        int states = problem.system().states();
        if (problem.seesState()) {
            return driven(problem, gain, Matrix.identity(states));
        }
        // The gain acts on a settled Kalman filter's estimate. Its corrections drive that, and its error is beyond
        // control.
        Matrix a = problem.system().a().transpose();
        Matrix f = problem.kalmanGain().transpose();
        Matrix c = problem.outputMatrix().transpose();
        Matrix variance = problem.outputNoises().times(problem.outputNoises());
        Matrix passed = Symmetric.congruence(variance, f.times(a));
        Matrix prediction = Lyapunov.solve(a.minus(c.times(f).times(a)), Symmetric.shifted(passed, 1));
        Matrix corrections =
                Symmetric.congruence(Symmetric.congruence(prediction, c).plus(variance), f);
        double unavoidable = Symmetric.trace(problem.stateWeight().times(prediction.minus(corrections)))
                + Symmetric.trace(problem.outputWeight().times(variance));
        return driven(problem, gain, corrections) + unavoidable * (problem.horizon() - 1);
    }

    private static double driven(Problem problem, Matrix gain, Matrix noise) {
        double[] weight = problem.stateWeight()
                .plus(Symmetric.congruence(problem.controlWeight(), gain))
                .toArray();
        Matrix power = problem.system().closedLoop(gain).transpose();
        Matrix covariance = noise;
        double cost = Vectors.dot(weight, covariance.toArray());
        double total = 0;
        long step = 1;
        for (; step < problem.horizon() && power.norm() > SETTLED; step *= 2) {
            covariance = covariance.plus(Symmetric.congruence(covariance, power));
            power = power.times(power);
            double next = Vectors.dot(weight, covariance.toArray());
            double steps = (double) Math.min(step, problem.horizon() - step);
            total += steps * (cost + (next - cost) * (steps - 1) / (2.0 * step));
            cost = next;
        }
        return total + cost * Math.max(0, problem.horizon() - step);
    }

    /** What no gain can undercut: the cost of each step's newest disturbance. */
    public static double floor(Problem problem) {
        return Symmetric.trace(problem.stateWeight()) * (problem.horizon() - 1);
    }
}
