package org.regretlab.internal.simulation;

import java.util.List;
import org.regretlab.api.Component;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.internal.world.Nesting;

/** A component with a value for each of its parameters. */
public record Choice<T extends Component>(T type, Settings settings) {
    /** The component at its defaults. */
    public static <T extends Component> Choice<T> of(T type) {
        return new Choice<>(type, Settings.defaults(type));
    }

    /** The type's parameters, and those of a type that is nested in it. */
    public List<Parameter> parameters() {
        return Nesting.parameters(type, name -> settings.asMap().get(name));
    }

    public Choice<T> with(String name, Object value) {
        return new Choice<>(type, settings.with(name, value));
    }
}
