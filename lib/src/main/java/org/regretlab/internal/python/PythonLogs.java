package org.regretlab.internal.python;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.world.Resource;

/**
 * Gathers what parts say in {@code log} while this thread replays a run. Features may be made a block ahead, so entries wait here
 * until their step is shown.
 */
public final class PythonLogs implements Resource {
    private static final ThreadLocal<PythonLogs> OPEN = new ThreadLocal<>();

    private final Map<Integer, Map<String, Object>> steps = new HashMap<>();

    /** The steps that have been taken out. */
    private int taken;

    private PythonLogs() {}

    public static PythonLogs open() {
        PythonLogs logs = new PythonLogs();
        OPEN.set(logs);
        return logs;
    }

    /** Asks a part for its entries of step t, or with null of the step that is under way, if anyone listens. */
    static void record(Remote remote, @Nullable Integer t) {
        PythonLogs logs = OPEN.get();
        if (logs != null && remote.part.has("log")) {
            Map<String, Object> step = logs.steps.computeIfAbsent(
                    Objects.requireNonNullElse(t, logs.taken), unused -> new LinkedHashMap<>());
            Wire.pairs(remote.request("log"))
                    .forEach((name, value) ->
                            step.put(step.containsKey(name) ? remote.part.kind + "." + name : name, value));
        }
    }

    /** The entries of the next step, once it has ended: numbers, and lists of them. */
    public Map<String, Object> next() {
        return Objects.requireNonNullElse(steps.remove(taken++), Map.of());
    }

    @Override
    public void close() {
        OPEN.remove();
    }
}
