package org.regretlab.internal.world.signal;

import java.util.OptionalDouble;
import java.util.Set;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.system.SystemType;

/** The system's own equations, which for most systems are the linear ones. */
final class NativeSignal extends BuiltIn implements GroupSignalType {
    NativeSignal() {
        super(
                Signals.NATIVE,
                "the system's own equations: nonlinear for pendulum and cart-pole, whose default it is, and else linear");
    }

    @Override
    public GroupSignal create(Settings settings, Problem truth) {
        return new LinearSignal(truth);
    }

    @Override
    public GroupSignal create(Settings settings, Problem truth, SystemType type, Settings system) {
        return type.equations(system)
                .<GroupSignal>map(own ->
                        new RunByRun(() -> own, Set.of(Trait.TIME_INVARIANT), truth.system(), OptionalDouble::empty))
                .orElseGet(() -> create(settings, truth));
    }
}
