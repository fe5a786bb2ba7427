package org.regretlab.internal.world.sensor;

import java.util.List;
import java.util.Optional;
import org.regretlab.api.Component;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;

/** A source of the matrix C and of the outputs' errors. */
public record SensorType(String name, String summary, List<Parameter> parameters, Rule rule) implements Component {
    @FunctionalInterface
    public interface Rule {
        /**
         * The sensor, or empty where controllers see the state itself.
         *
         * @throws InputException if the settings do not fit the system or the horizon
         */
        Optional<Sensor> create(Settings settings, int states, int horizon, Randomness random);
    }
}
