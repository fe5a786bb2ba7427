package org.regretlab.internal.simulation;

import org.regretlab.api.Component;
import org.regretlab.api.Settings;

/** A component with a value for each of its parameters. */
public record Choice<T extends Component>(T type, Settings settings) {
    /** The component at its defaults. */
    public static <T extends Component> Choice<T> of(T type) {
        return new Choice<>(type, Settings.defaults(type));
    }

    public Choice<T> with(String name, Object value) {
        return new Choice<>(type, settings.with(name, value));
    }
}
