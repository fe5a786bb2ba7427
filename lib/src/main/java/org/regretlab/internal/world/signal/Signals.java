package org.regretlab.internal.world.signal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Component;
import org.regretlab.api.DynamicsType;
import org.regretlab.api.SignalType;

/** The built-in signals. */
public final class Signals {
    public static final String NATIVE = "native";

    private static final GroupSignalType LINEAR = new LinearSignal();

    private Signals() {}

    public static List<GroupSignalType> all() {
        return List.of(
                LINEAR,
                new ReluSignal(),
                new StuSignal(),
                new SwitchingSignal(),
                new DriftingSignal(),
                new NativeSignal());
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
}
