package org.regretlab.internal.world.actuator;

import java.util.Optional;
import org.regretlab.api.Component;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.world.Actuator;

/** A value of {@code actuator}. */
public interface ActuatorType extends Component {
    /**
     * The actuator, or empty where each control is applied as it was returned.
     *
     * @throws InputException if the settings do not fit the system
     */
    Optional<Actuator> create(Settings settings, Problem truth);
}
