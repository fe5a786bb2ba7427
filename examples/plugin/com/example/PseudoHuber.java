package com.example;

import java.util.List;
import org.regretlab.api.Cost;
import org.regretlab.api.CostSequence;
import org.regretlab.api.CostType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;

/** The cost Σ 2δ(√(δ² + xᵢ²) − δ) + ‖u‖², which is quadratic in a small state and linear in a large one. */
public final class PseudoHuber implements CostType {
    @Override
    public String name() {
        return "pseudo-huber";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.number("delta", "where the cost turns linear")
                .above(0)
                .byDefault(1));
    }

    @Override
    public CostSequence create(Settings settings, LinearSystem system, int horizon, Randomness random) {
        Cost cost = new Charge(settings.number("delta"));
        return t -> cost;
    }

    private record Charge(double delta) implements Cost {
        @Override
        public double value(double[] state, double[] control) {
            double sum = 0;
            for (double x : state) {
                sum += 2 * delta * (Math.sqrt(delta * delta + x * x) - delta);
            }
            for (double u : control) {
                sum += u * u;
            }
            return sum;
        }

        @Override
        public void gradient(double[] state, double[] control, double[] stateGradient, double[] controlGradient) {
            for (int i = 0; i < state.length; i++) {
                stateGradient[i] = 2 * delta * state[i] / Math.sqrt(delta * delta + state[i] * state[i]);
            }
            for (int i = 0; i < control.length; i++) {
                controlGradient[i] = 2 * control[i];
            }
        }
    }
}
