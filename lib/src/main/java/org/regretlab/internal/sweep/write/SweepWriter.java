package org.regretlab.internal.sweep.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.internal.sweep.grid.AxisValue;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.SweepEntry;
import org.regretlab.internal.sweep.read.Declarations;
import org.regretlab.internal.yaml.YamlText;

/** Writes sweep files with every default written out, which give the ids and short texts of the grid they came from. */
public final class SweepWriter {
    private SweepWriter() {}

    /** The whole sweep, for a file beside its {@link KeptInputs}. */
    public static String of(Grid grid) {
        Map<String, Object> sweep = new LinkedHashMap<>(grid.resolved());
        for (Role role : Role.values()) {
            List<SweepEntry> own = grid.section(role).entries();
            List<?> resolved = (List<?>) Objects.requireNonNull(sweep.get(role.key()));
            List<Map<String, Object>> entries = IntStream.range(0, own.size())
                    .mapToObj(i -> entry(grid, own.get(i), (Map<?, ?>) resolved.get(i)))
                    .toList();
            sweep.put(role.key(), entries.size() == 1 ? entries.get(0) : entries);
        }
        return YamlText.of(sweep);
    }

    /** An entry's type and label, to which its parameters are added. */
    public static Map<String, Object> head(SweepEntry entry) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("type", entry.type());
        if (!entry.label().equals(entry.type())) {
            keys.put(Declarations.LABEL, entry.label());
        }
        return keys;
    }

    /** A value for a file that may be anywhere. Only a large matrix is left in its result folder. */
    public static Object portable(AxisValue value, String folder) {
        return KeptInputs.isLarge(value) ? file(value, folder + "/") : literal(value);
    }

    /** The manifest's entry, in which only the matrices are not yet as a file would give them. */
    private static Map<String, Object> entry(Grid grid, SweepEntry entry, Map<?, ?> resolved) {
        List<Parameter> declared = entry.parameters(grid.catalog());
        Map<String, Object> keys = head(entry);
        for (SweepEntry.Axis axis : entry.axes()) {
            keys.put(axis.name(), Objects.requireNonNull(resolved.get(axis.name())));
            if (declared.stream().anyMatch(own -> own.name().equals(axis.name()) && Declarations.takesMatrix(own))) {
                List<Object> values = axis.values().stream()
                        .map(value -> KeptInputs.isKept(value) ? file(value, "") : literal(value))
                        .toList();
                // A bare list would be taken for one vector, or refused as ambiguous.
                keys.put(axis.name(), values.size() == 1 ? values.get(0) : Map.of("values", values));
            }
        }
        return keys;
    }

    private static Object literal(AxisValue value) {
        return value.content() instanceof Matrix matrix ? AxisValue.rows(matrix) : value.content();
    }

    /** The label keeps the name that the file has in short texts. */
    private static Map<String, Object> file(AxisValue value, String folder) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("path", folder + KeptInputs.path(KeptInputs.hash(value)));
        keys.put(Declarations.LABEL, value.file().isEmpty() ? ((Matrix) value.content()).shape() : value.file());
        return keys;
    }
}
