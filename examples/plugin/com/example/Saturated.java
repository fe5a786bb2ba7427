package com.example;

import java.util.Arrays;
import java.util.List;
import org.regretlab.api.DifferentiablePlant;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.api.Signal;
import org.regretlab.api.SignalType;

/** The dynamics x' = level · tanh(A x / level) + B u + w. */
public final class Saturated implements SignalType {
    @Override
    public String name() {
        return "saturated";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.number("level", "where A x levels off").above(0).byDefault(1));
    }

    @Override
    public Signal create(Settings settings, LinearSystem system) {
        Dynamics plant = new Dynamics(system.a(), settings.number("level"));
        return () -> plant;
    }

    /** It has no memory, so all runs share one. A plain {@code Plant} would do, but {@code best-linear} needs gradients. */
    private record Dynamics(Matrix a, double level) implements DifferentiablePlant {
        @Override
        public void step(double[] state, double[] input, double[] next) {
            for (int i = 0; i < next.length; i++) {
                next[i] = level * squashed(i, state) + input[i];
            }
        }

        @Override
        public DifferentiablePlant copy() {
            return this;
        }

        @Override
        public void pullBack(double[] state, double[] nextGradient, double[] stateGradient, double[] inputGradient) {
            Arrays.fill(stateGradient, 0);
            for (int i = 0; i < state.length; i++) {
                double tanh = squashed(i, state);
                for (int j = 0; j < state.length; j++) {
                    stateGradient[j] += nextGradient[i] * (1 - tanh * tanh) * a.get(i, j);
                }
                inputGradient[i] = nextGradient[i];
            }
        }

        /** StrictMath gives the same bits on every executor. */
        private double squashed(int row, double[] state) {
            double sum = 0;
            for (int j = 0; j < state.length; j++) {
                sum += a.get(row, j) * state[j];
            }
            return StrictMath.tanh(sum / level);
        }
    }
}
