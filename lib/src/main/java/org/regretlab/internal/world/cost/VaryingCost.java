package org.regretlab.internal.world.cost;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.regretlab.api.CostSequence;
import org.regretlab.api.CostType;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;

/** a_t·xᵀQx + b_t·uᵀRu, with factors from a file or drawn afresh every period. */
final class VaryingCost extends BuiltIn implements CostType {
    private static final double LOWEST = 0.1;
    private static final double HIGHEST = 2;

    VaryingCost() {
        super(
                "varying",
                "a_t x'Qx + b_t u'Ru, with a and b from a file or drawn from [0.1, 2]",
                Costs.matrixWeight("Q", "state"),
                Costs.matrixWeight("R", "control"),
                Parameter.of("weights", Parameter.Kind.SERIES, "a file with a and b in a row for each step")
                        .optional(),
                Parameter.integer("period", "the steps between draws, when there is no file")
                        .atLeast(1)
                        .byDefault(100));
    }

    @Override
    public CostSequence create(Settings settings, LinearSystem system, int horizon, Randomness random) {
        ScaledQuadratic cost = new ScaledQuadratic(settings, system);
        if (settings.has("weights")) {
            Matrix weights = checked(settings.matrix("weights"), horizon);
            return t -> cost.scaled(weights.get(t, 0), weights.get(t, 1));
        }
        int period = settings.integer("period");
        return t -> cost.scaled(draw(random, 2L * (t / period)), draw(random, 2L * (t / period) + 1));
    }

    @Override
    public OptionalDouble gradientBound(Settings settings, LinearSystem system) {
        double largest = settings.has("weights")
                ? Arrays.stream(settings.matrix("weights").toArray()).max().orElse(0)
                : HIGHEST;
        return OptionalDouble.of(largest * ScaledQuadratic.gradientBound(settings, system));
    }

    private static double draw(Randomness random, long index) {
        return LOWEST + (HIGHEST - LOWEST) * random.uniformAt(index);
    }

    private static Matrix checked(Matrix weights, int horizon) {
        if (weights.columns() != 2 || weights.rows() < horizon) {
            throw new InputException(
                    "weights",
                    "the weights are " + weights.shape() + ", but the horizon is " + horizon
                            + (weights.rows() == 2 && weights.columns() > 2 ? ", so they look transposed" : "")
                            + ": give 2 columns, for the state and the control, and a row for each step");
        }
        for (int t = 0; t < horizon; t++) {
            if (weights.get(t, 0) < 0 || weights.get(t, 1) < 0) {
                throw new InputException(
                        "weights",
                        "row " + (t + 1)
                                + " of the weights is negative, so the cost is not convex: use weights of 0 or more");
            }
        }
        return weights;
    }
}
