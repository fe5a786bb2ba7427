package org.regretlab.internal.world.signal;

import org.regretlab.api.Component;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.system.SystemType;

/** A value of {@code signal}, in the form that steps a group of runs. Plugins' types are adapted to it. */
public interface GroupSignalType extends Component {
    /**
     * Does the work that a scenario's runs share.
     *
     * @throws InputException if the signal cannot be used with this system
     */
    GroupSignal create(Settings settings, Problem truth);

    /** The same, for a signal that depends on how the system was given. */
    default GroupSignal create(Settings settings, Problem truth, SystemType type, Settings system) {
        return create(settings, truth);
    }
}
