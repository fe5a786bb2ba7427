package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.Map;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.system.GivenSystem;
import org.regretlab.internal.world.system.SystemType;

/** The system's matrices for a period, then others for a period, in turn. */
final class SwitchingSignal extends BuiltIn implements GroupSignalType {
    SwitchingSignal() {
        super(
                "switching",
                "the system's A and B for period steps, then these, in turn; in continuous time if the system's are",
                Parameter.of("A", Parameter.Kind.MATRIX, "the other state matrix; the system's if left out")
                        .optional(),
                Parameter.of("B", Parameter.Kind.VECTOR, "the other control matrix; the system's if left out")
                        .optional(),
                Parameter.integer("period", "the steps between two switches")
                        .atLeast(1)
                        .byDefault(100));
    }

    @Override
    public GroupSignal create(Settings settings, Problem truth) {
        return switching(
                settings,
                truth,
                Settings.of(Map.of("A", truth.system().a(), "B", truth.system().b())));
    }

    @Override
    public GroupSignal create(Settings settings, Problem truth, SystemType type, Settings system) {
        return type instanceof GivenSystem ? switching(settings, truth, system) : create(settings, truth);
    }

    private static GroupSignal switching(Settings settings, Problem truth, Settings system) {
        if (!settings.has("A") && !settings.has("B")) {
            throw new InputException("switching needs `A`, `B` or both: the matrices that the plant switches to");
        }
        Settings other = system;
        for (String key : List.of("A", "B")) {
            if (settings.has(key)) {
                other = other.with(key, settings.matrix(key, truth.system().states()));
            }
        }
        int period = settings.integer("period");
        return new Blend(truth, GivenSystem.readLike(other, truth.system(), "signal"), t -> t / period % 2);
    }
}
