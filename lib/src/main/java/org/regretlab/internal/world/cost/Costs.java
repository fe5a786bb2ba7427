package org.regretlab.internal.world.cost;

import java.util.List;
import org.regretlab.api.CostType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.internal.control.Weights;

/** The built-in costs. */
public final class Costs {
    private Costs() {}

    public static List<CostType> all() {
        return List.of(
                new FixedQuadraticCost(),
                new VaryingCost(),
                new AbsoluteCost(),
                new HuberCost(),
                new CappedRewardCost(),
                new LinearCost());
    }

    /** The checked value of the weight {@code Q} or {@code R}: the identity for a cost that declares none. */
    public static Matrix weight(Settings settings, String key, int size) {
        return settings.has(key) ? Weights.checked(key, settings.matrix(key, size), size) : Matrix.identity(size);
    }

    static Parameter matrixWeight(String key, String of) {
        return Parameter.of(key, Parameter.Kind.WEIGHT, "the weight of the " + of + "; a number is that multiple of I")
                .byDefault(1);
    }

    static Parameter numberWeight(String key, String of) {
        return Parameter.number(key, "the weight of the " + of).atLeast(0).byDefault(1);
    }

    /** G for a cost Q·Σ f(x_i) + R·Σ f(u_i) whose slope |f′| is at most 1. */
    static double unitSlopeBound(Settings settings, LinearSystem system) {
        return Math.max(
                settings.number("Q") * Math.sqrt(system.states()), settings.number("R") * Math.sqrt(system.controls()));
    }
}
