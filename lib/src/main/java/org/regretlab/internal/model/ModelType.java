package org.regretlab.internal.model;

import org.regretlab.api.Component;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Settings;
import org.regretlab.internal.world.WorldParts;

/** A source of Â and B̂, the system that controllers are told of. */
public interface ModelType extends Component {
    /**
     * The model of a true system.
     *
     * @throws InputException if the settings do not fit the system
     */
    LinearSystem create(Settings settings, WorldParts world);

    /** Roughly how long that takes, beyond the decompositions that every system needs. */
    default double seconds(Settings settings, LinearSystem system) {
        return 0;
    }
}
