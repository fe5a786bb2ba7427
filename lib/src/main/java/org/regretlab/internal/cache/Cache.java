package org.regretlab.internal.cache;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the most recently used values of a pure function. Threads that want the same key wait for one computation. Keys
 * and values are softly held, so a full heap costs time and never a run.
 */
public final class Cache {
    private final int capacity;
    private final Map<Handle, Handle> handles = new LinkedHashMap<>(16, 0.75f, true);

    public Cache(int capacity) {
        this.capacity = capacity;
    }

    public <T> T get(Object key, Class<T> type, Supplier<T> compute) {
        return type.cast(slot(new Slot(List.of(type, key))).get(compute));
    }

    private synchronized Slot slot(Slot fresh) {
        Handle handle = new Handle(fresh);
        Handle known = handles.get(handle);
        Slot slot = known == null ? null : known.get();
        if (slot != null) {
            return slot;
        }
        handles.put(handle, handle);
        if (handles.size() > capacity) {
            handles.remove(handles.keySet().iterator().next());
        }
        return fresh;
    }

    /** Equal to another while both still hold slots with equal keys. */
    private static final class Handle extends SoftReference<Slot> {
        private final int hash;

        Handle(Slot slot) {
            super(slot);
            this.hash = slot.key.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Slot own = get();
            Slot others = other instanceof Handle handle ? handle.get() : null;
            return this == other || (own != null && others != null && own.key.equals(others.key));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private static final class Slot {
        final Object key;
        private @Nullable Object value;

        Slot(Object key) {
            this.key = key;
        }

        synchronized Object get(Supplier<?> compute) {
            if (value == null) {
                value = compute.get();
            }
            return value;
        }
    }
}
