package org.regretlab.internal.world.cost;

import java.util.Arrays;
import org.regretlab.api.Cost;

/** max(−mean(x), −1): the cost of the paper's example, in which a smaller γ earns more. */
final class CappedRewardCost implements Cost {

    @Override
    public double value(double[] state, double[] control) {
        return Math.max(0 - mean(state), -1);
    }

    @Override
    public void gradient(double[] state, double[] control, double[] stateGradient, double[] controlGradient) {
        Arrays.fill(stateGradient, mean(state) < 1 ? -1.0 / state.length : 0);
        Arrays.fill(controlGradient, 0);
    }

    private static double mean(double[] state) {
        double sum = 0;
        for (double x : state) {
            sum += x;
        }
        return sum / state.length;
    }
}
