package org.regretlab.internal.world.actuator;

import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.regretlab.api.InputException;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.world.Actuator;

/** Clips each entry of the control to its own interval. */
public final class Box implements Actuator, Actuator.Group {
    private final double[] low;
    private final double[] high;

    Box(Settings settings, int controls) {
        if (settings.asMap().isEmpty()) {
            throw new InputException(
                    "box needs `limit`, or one or both of `low` and `high`. For no limit use actuator: ideal");
        }
        double[] limit = side(settings, "limit", controls, i -> Double.POSITIVE_INFINITY);
        this.low = side(settings, "low", controls, i -> -limit[i]);
        this.high = side(settings, "high", controls, i -> limit[i]);
        for (int i = 0; i < controls; i++) {
            if (low[i] > high[i]) {
                throw new InputException(
                        settings.has("low") ? "low" : settings.has("high") ? "high" : "limit",
                        "low is " + Numbers.exact(low[i]) + " and high is " + Numbers.exact(high[i]) + " for control "
                                + (i + 1)
                                + ", so no value lies between them: make low at most high, and limit at least 0");
            }
        }
    }

    private static double[] side(Settings settings, String key, int controls, IntToDoubleFunction absent) {
        double[] given = settings.has(key) ? settings.matrix(key).toArray() : new double[0];
        if (given.length > 1 && given.length != controls) {
            throw new InputException(
                    key,
                    key + " has " + given.length + " entries, but the system has "
                            + Numbers.counted(controls, "control")
                            + ": give one number, or one for each control. An axis is written " + key
                            + ": {values: [...]}");
        }
        return IntStream.range(0, controls)
                .mapToDouble(given.length == 0 ? absent : i -> given[i % given.length])
                .toArray();
    }

    public double[] low() {
        return low.clone();
    }

    public double[] high() {
        return high.clone();
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.DIFFERENTIABLE);
    }

    @Override
    public Group start(RunGroup group) {
        return this;
    }

    /** NaN stays, so that its run is seen to diverge. */
    @Override
    public void apply(int t, Lanes control) {
        for (int i = 0; i < low.length; i++) {
            for (int at = control.at(0, i), end = at + control.width; at < end; at++) {
                control.data[at] = Math.min(Math.max(control.data[at], low[i]), high[i]);
            }
        }
    }

    @Override
    public void pullBack(int t, Lanes wanted, Lanes gradient) {
        for (int i = 0; i < low.length; i++) {
            double value = wanted.data[wanted.at(0, i)];
            if (value < low[i] || value > high[i]) {
                gradient.data[gradient.at(0, i)] = 0;
            }
        }
    }
}
