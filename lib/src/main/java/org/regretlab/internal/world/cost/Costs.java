package org.regretlab.internal.world.cost;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.regretlab.api.Cost;
import org.regretlab.api.CostSequence;
import org.regretlab.api.CostType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.control.Weights;

/** The built-in costs. */
public final class Costs {
    private static final List<CostType> ALL = List.of(
            new Fixed(
                    "quadratic",
                    "x'Qx + u'Ru",
                    List.of(matrixWeight("Q", "state"), matrixWeight("R", "control")),
                    ScaledQuadratic::new,
                    ScaledQuadratic::gradientBound),
            new VaryingCost(),
            new Fixed(
                    "absolute",
                    "Q sum |x_i| + R sum |u_i|",
                    List.of(numberWeight("Q", "state"), numberWeight("R", "control")),
                    (settings, system) -> SeparableCost.absolute(settings),
                    Costs::unitSlopeBound),
            new Fixed(
                    "huber",
                    "Q sum H(x_i) + R sum H(u_i), with H(z) = z^2/2 up to delta and then linear",
                    List.of(
                            numberWeight("Q", "state"),
                            numberWeight("R", "control"),
                            Parameter.number("delta", "where H turns from quadratic to linear")
                                    .above(0)
                                    .byDefault(1)),
                    (settings, system) -> SeparableCost.huber(settings),
                    Costs::huberBound),
            new Fixed(
                    "capped-reward",
                    "max(-mean(x), -1)",
                    List.of(matrixWeight("Q", "state in LQR alone"), matrixWeight("R", "control in LQR alone")),
                    (settings, system) -> new CappedRewardCost(),
                    (settings, system) -> 1 / Math.sqrt(system.states())),
            new LinearCost());

    private Costs() {}

    public static List<CostType> all() {
        return ALL;
    }

    /** Whether the cost is the same at every step and on every seed. */
    public static boolean isFixed(CostType type) {
        return type instanceof Fixed;
    }

    /** The checked value of the weight {@code Q} or {@code R}: the identity for a cost that declares none. */
    public static Matrix weight(Settings settings, String key, int size) {
        return settings.has(key) ? Weights.checked(key, settings.matrix(key, size), size) : Matrix.identity(size);
    }

    static Parameter matrixWeight(String key, String of) {
        return Parameter.of(key, Parameter.Kind.WEIGHT, "the weight of the " + of + "; a number is that multiple of I")
                .byDefault(1);
    }

    private static Parameter numberWeight(String key, String of) {
        return Parameter.number(key, "the weight of the " + of).atLeast(0).byDefault(1);
    }

    /** G for a cost Q·Σ f(x_i) + R·Σ f(u_i) whose slope |f′| is at most 1. */
    private static double unitSlopeBound(Settings settings, LinearSystem system) {
        return Math.max(
                settings.number("Q") * Math.sqrt(system.states()), settings.number("R") * Math.sqrt(system.controls()));
    }

    /** The slope is at most |z| and at most delta, so the smaller of the two bounds holds. */
    private static double huberBound(Settings settings, LinearSystem system) {
        return Math.min(
                Math.max(settings.number("Q"), settings.number("R")),
                settings.number("delta") * unitSlopeBound(settings, system));
    }

    /** A cost that is the same at every step. */
    private record Fixed(
            String name,
            String summary,
            List<Parameter> parameters,
            BiFunction<Settings, LinearSystem, Cost> rule,
            ToDoubleBiFunction<Settings, LinearSystem> bound)
            implements CostType {
        @Override
        public CostSequence create(Settings settings, LinearSystem system, int horizon, Randomness random) {
            Cost cost = rule.apply(settings, system);
            return t -> cost;
        }

        @Override
        public OptionalDouble gradientBound(Settings settings, LinearSystem system) {
            return OptionalDouble.of(bound.applyAsDouble(settings, system));
        }
    }
}
