package org.regretlab.internal.world.cost;

import java.util.function.DoubleUnaryOperator;
import org.regretlab.api.Cost;
import org.regretlab.api.Settings;

/** Q·Σ f(x_i) + R·Σ f(u_i), for numbers Q and R and a convex f with the given slope. */
record SeparableCost(double q, double r, DoubleUnaryOperator penalty, DoubleUnaryOperator slope) implements Cost {
    /** f(z) = |z|, with the subgradient 0 at 0. */
    static Cost absolute(Settings settings) {
        return new SeparableCost(settings.number("Q"), settings.number("R"), Math::abs, Math::signum);
    }

    /** f(z) is z²/2 up to delta, and then goes on straight. */
    static Cost huber(Settings settings) {
        double delta = settings.number("delta");
        return new SeparableCost(
                settings.number("Q"),
                settings.number("R"),
                z -> clip(z, delta) * (z - clip(z, delta) / 2),
                z -> clip(z, delta));
    }

    private static double clip(double z, double delta) {
        return Math.max(-delta, Math.min(delta, z));
    }

    @Override
    public double value(double[] state, double[] control) {
        return q * sum(state) + r * sum(control);
    }

    @Override
    public void gradient(double[] state, double[] control, double[] stateGradient, double[] controlGradient) {
        slopes(q, state, stateGradient);
        slopes(r, control, controlGradient);
    }

    private double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += penalty.applyAsDouble(value);
        }
        return sum;
    }

    private void slopes(double weight, double[] values, double[] gradient) {
        for (int i = 0; i < values.length; i++) {
            gradient[i] = weight * slope.applyAsDouble(values[i]);
        }
    }
}
