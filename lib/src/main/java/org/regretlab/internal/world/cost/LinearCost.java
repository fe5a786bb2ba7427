package org.regretlab.internal.world.cost;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regretlab.api.Cost;
import org.regretlab.api.CostSequence;
import org.regretlab.api.CostType;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.text.Numbers;

/** θ_tᵀx + ψ_tᵀu. It has no least value, so a policy's weights need a bound. */
public final class LinearCost extends BuiltIn implements CostType {
    public LinearCost() {
        super("linear", "theta'x + psi'u, which may be negative", slope("state", "theta"), slope("control", "psi"));
    }

    private static Parameter slope(String key, String symbol) {
        return Parameter.of(
                        key,
                        Parameter.Kind.VECTOR,
                        symbol + ": a vector, or a series with a row a step; a number stands for every entry")
                .byDefault(0);
    }

    @Override
    public CostSequence create(Settings settings, LinearSystem system, int horizon, Randomness random) {
        return new Slopes(
                rows(settings, "state", system.states(), horizon),
                rows(settings, "control", system.controls(), horizon));
    }

    @Override
    public OptionalDouble gradientBound(Settings settings, LinearSystem system) {
        return Stream.of(rows(settings, "state", system.states(), 1), rows(settings, "control", system.controls(), 1))
                .flatMapToDouble(rows -> IntStream.range(0, rows.rows())
                        .mapToDouble(t -> rows.block(t, 0, 1, rows.columns()).norm()))
                .max();
    }

    /** One row for all steps, or one for each. */
    private static Matrix rows(Settings settings, String key, int size, int horizon) {
        Matrix given = settings.matrix(key);
        int entries = given.rows() * given.columns();
        boolean flat = Math.min(given.rows(), given.columns()) == 1;
        if (flat && (entries == 1 || entries == size)) {
            double[] vector = given.toArray();
            return Matrix.generate(1, size, (i, j) -> vector[j % entries]);
        }
        Matrix series = flat && size == 1 ? Matrix.column(given.toArray()) : given;
        if (series.columns() != size || series.rows() < horizon) {
            throw new InputException(
                    key,
                    key + " is " + given.shape() + ", but the cost is charged on " + Numbers.counted(size, "number")
                            + " of the " + key + ", for " + Numbers.counted(horizon, "step")
                            + ": give one number, a list of " + size
                            + ", or a series with that many columns and a row for each step");
        }
        return series;
    }

    private static final class Slopes implements CostSequence, Cost {
        private final Matrix ofState;
        private final Matrix ofControl;
        private int step;

        Slopes(Matrix ofState, Matrix ofControl) {
            this.ofState = ofState;
            this.ofControl = ofControl;
        }

        @Override
        public Cost at(int t) {
            step = t;
            return this;
        }

        @Override
        public double value(double[] state, double[] control) {
            return product(ofState, state) + product(ofControl, control);
        }

        @Override
        public void gradient(double[] state, double[] control, double[] stateGradient, double[] controlGradient) {
            read(ofState, stateGradient);
            read(ofControl, controlGradient);
        }

        private double product(Matrix rows, double[] vector) {
            double sum = 0;
            for (int i = 0; i < vector.length; i++) {
                sum += rows.get(step % rows.rows(), i) * vector[i];
            }
            return sum;
        }

        private void read(Matrix rows, double[] target) {
            for (int i = 0; i < target.length; i++) {
                target[i] = rows.get(step % rows.rows(), i);
            }
        }
    }
}
