package org.regretlab.internal.sweep.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.TuneLimits;
import org.regretlab.internal.sweep.read.Declarations;

/**
 * An entry of {@link Grid#resolved}, which is how a manifest records it. It needs neither its type nor its inputs.
 *
 * @param axes each parameter's values: numbers, words, rows of numbers, limits of a search, or names of {@link RecordedMatrix}es
 */
public record ResolvedEntry(String type, String label, Map<String, List<?>> axes) {
    /** Those under a key, which an older sweep may lack. */
    public static List<ResolvedEntry> in(Map<String, Object> sweep, Role role) {
        return ((List<?>) sweep.getOrDefault(role.key(), List.of()))
                .stream().map(entry -> of((Map<?, ?>) entry)).toList();
    }

    private static ResolvedEntry of(Map<?, ?> written) {
        Map<String, List<?>> axes = new LinkedHashMap<>();
        written.forEach((key, value) ->
                axes.put(key.toString(), value instanceof List<?> list && !isMatrix(list) ? list : List.of(value)));
        axes.keySet().removeAll(List.of("type", Declarations.LABEL));
        String type = String.valueOf(written.get("type"));
        return new ResolvedEntry(type, Objects.toString(written.get(Declarations.LABEL), type), axes);
    }

    private static boolean isMatrix(List<?> list) {
        return list.get(0) instanceof List<?> row && row.get(0) instanceof Number;
    }

    public List<?> values(String parameter) {
        return axes.getOrDefault(parameter, List.of());
    }

    public boolean tunes(String parameter) {
        return values(parameter).stream().anyMatch(value -> value instanceof Map || value.equals(TuneLimits.WORD));
    }
}
