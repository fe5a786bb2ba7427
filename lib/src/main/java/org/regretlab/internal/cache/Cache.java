package org.regretlab.internal.cache;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the most recently used values of a pure function. Threads that want the same key wait for one computation.
 * Values are softly held, so a full heap costs time and never a run.
 */
public final class Cache {
    private final int capacity;
    private final Map<Object, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

    public Cache(int capacity) {
        this.capacity = capacity;
    }

    public <T> T get(Object key, Class<T> type, Supplier<T> compute) {
        return type.cast(slot(List.of(type, key)).get(compute));
    }

    private synchronized Slot slot(Object key) {
        Slot slot = slots.computeIfAbsent(key, unused -> new Slot());
        if (slots.size() > capacity) {
            slots.remove(slots.keySet().iterator().next());
        }
        return slot;
    }

    private static final class Slot {
        private SoftReference<@Nullable Object> held = new SoftReference<>(null);

        synchronized Object get(Supplier<?> compute) {
            Object value = held.get();
            if (value == null) {
                value = compute.get();
                held = new SoftReference<>(value);
            }
            return value;
        }
    }
}
