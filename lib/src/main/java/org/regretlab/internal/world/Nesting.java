package org.regretlab.internal.world;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Component;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;

/**
 * A type with a parameter that names another type, as {@code optimizer} and {@code plus} do. That type's own parameters stand
 * beside the outer ones under dotted names, such as {@code plus.scale}, so axes, ids and {@code tune} treat them like any other.
 */
public interface Nesting extends Component {
    /** The name of that parameter. */
    String nestedKey();

    /** The types that it may name. */
    Map<String, ? extends Component> nestedTypes();

    /** A type's parameters, and those of the types that these values name. */
    static List<Parameter> parameters(Component type, Function<String, @Nullable Object> values) {
        List<Parameter> all = new ArrayList<>(type.parameters());
        if (type instanceof Nesting outer) {
            String prefix = outer.nestedKey() + ".";
            Component inner = outer.nestedTypes().get(String.valueOf(values.apply(outer.nestedKey())));
            if (inner != null) {
                parameters(inner, name -> values.apply(prefix + name))
                        .forEach(own -> all.add(own.named(prefix + own.name())));
            }
        }
        return all;
    }

    /** The settings of the nested type. */
    default Settings nested(Settings settings) {
        String prefix = nestedKey() + ".";
        Map<String, Object> own = new HashMap<>();
        settings.asMap().forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                own.put(name.substring(prefix.length()), value);
            }
        });
        return Settings.of(own);
    }
}
