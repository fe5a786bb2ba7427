package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Component;
import org.regretlab.api.DynamicsType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.SignalType;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.system.Systems;

/** The built-in signals. */
public final class Signals {
    public static final String NATIVE = "native";

    private static final GroupSignalType LINEAR =
            new Simple("linear", "x' = A x + B u + w", List.of(), (settings, truth) -> new LinearSignal(truth));
    private static final GroupSignalType RELU = new Simple(
            "relu",
            "x' = A max(x, leak x) + B u + w",
            List.of(Parameter.number("leak", "the slope for negative states")
                    .atLeast(-1)
                    .atMost(1)
                    .byDefault(0)),
            (settings, truth) -> new ReluSignal(truth, settings.number("leak")));
    private static final GroupSignalType DRIFTING = new Simple(
            "drifting",
            "A and B swing about the system's as a sine, each in a direction drawn from the seed",
            List.of(
                    Parameter.number("error", "the largest move's spectral norm, as a share of the matrix's")
                            .atLeast(0)
                            .byDefault(0.01),
                    Parameter.number("period", "the steps in a cycle")
                            .atLeast(2)
                            .byDefault(100)),
            Signals::drifting);

    private Signals() {}

    public static List<GroupSignalType> all() {
        return List.of(LINEAR, RELU, new StuSignal(), new SwitchingSignal(), DRIFTING, new NativeSignal());
    }

    public static GroupSignalType linear() {
        return LINEAR;
    }

    /** A type as one that steps groups, or null if it is no signal. */
    public static @Nullable GroupSignalType of(Component type) {
        if (type instanceof DynamicsType || type instanceof SignalType) {
            return new PluginSignal(type);
        }
        return type instanceof GroupSignalType own ? own : null;
    }

    private static GroupSignal drifting(Settings settings, Problem truth) {
        double period = settings.number("period");
        LinearSystem farthest = Systems.perturbed(truth, settings.number("error"), "world drift");
        return new Blend(truth, farthest, t -> StrictMath.sin(2 * Math.PI * (t / period % 1)));
    }

    private record Simple(
            String name, String summary, List<Parameter> parameters, BiFunction<Settings, Problem, GroupSignal> rule)
            implements GroupSignalType {
        @Override
        public GroupSignal create(Settings settings, Problem truth) {
            return rule.apply(settings, truth);
        }
    }
}
