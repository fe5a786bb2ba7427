package org.regretlab.internal.sweep.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.regretlab.api.Component;
import org.regretlab.api.Settings;
import org.regretlab.internal.simulation.Choice;

/** An entry with one value from each of its axes. */
public record GridCell(SweepEntry entry, List<AxisValue> values) {
    String name(int axis) {
        return entry.axes().get(axis).name();
    }

    /** How many of its parameters are written as {@code tune}. */
    public int tuned() {
        return (int) values.stream()
                .filter(value -> value.content() instanceof TuneLimits)
                .count();
    }

    String id() {
        List<String> parts = new ArrayList<>(List.of(entry.type(), entry.hashedLabel()));
        for (int i = 0; i < values.size(); i++) {
            if (AddedParameters.isHashed(
                    entry.role(), entry.type(), name(i), values.get(i).content())) {
                parts.add(name(i));
                parts.add(values.get(i).code());
            }
        }
        return Ids.of(parts.toArray(String[]::new));
    }

    public <T extends Component> Choice<T> choice(Map<String, T> types) {
        T type = types.get(entry.type());
        if (type == null) {
            throw new IllegalStateException("The type '" + entry.type()
                    + "' is not on this JVM's class path. Pass its jar to every JVM, as --jars does");
        }
        Map<String, Object> settings = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            settings.put(name(i), values.get(i).content());
        }
        return new Choice<>(type, Settings.of(settings));
    }
}
