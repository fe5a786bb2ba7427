package org.regretlab.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values of a component's parameters in one cell of a sweep, with defaults filled in. Immutable. */
public final class Settings implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TreeMap<String, Object> values;

    private Settings(Map<String, ?> values) {
        this.values = new TreeMap<>(values);
    }

    /** Holds integers, doubles, booleans, strings and matrices by name, unchecked. */
    public static Settings of(Map<String, ?> values) {
        return new Settings(values);
    }

    /** The defaults that a component declares. */
    public static Settings defaults(Component component) {
        Settings settings = new Settings(Map.of());
        for (Parameter parameter : component.parameters()) {
            parameter.defaultValue().ifPresent(value -> settings.values.put(parameter.name(), value));
        }
        return settings;
    }

    public Settings with(String name, Object value) {
        Settings changed = new Settings(values);
        changed.values.put(name, value);
        return changed;
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    /** Whether the parameter was given as this word. */
    public boolean is(String name, String word) {
        return word.equals(values.get(name));
    }

    public int integer(String name) {
        return get(name, Integer.class);
    }

    public double number(String name) {
        return get(name, Number.class).doubleValue();
    }

    public boolean flag(String name) {
        return get(name, Boolean.class);
    }

    public String text(String name) {
        return get(name, String.class);
    }

    /** A matrix; a number is 1x1. */
    public Matrix matrix(String name) {
        return matrix(name, 1);
    }

    /** A matrix; a number is that multiple of the identity of the given size. */
    public Matrix matrix(String name, int size) {
        return values.get(name) instanceof Number number
                ? Matrix.generate(size, size, (i, j) -> i == j ? number.doubleValue() : 0)
                : get(name, Matrix.class);
    }

    /** Every value, sorted by name. */
    public SortedMap<String, Object> asMap() {
        return Collections.unmodifiableSortedMap(values);
    }

    private <T> T get(String name, Class<T> type) {
        Object value = values.get(name);
        if (value == null || !type.isInstance(value)) {
            throw new IllegalStateException(
                    "Cannot read the parameter '" + name + "' as " + type.getSimpleName() + ": its value is " + value);
        }
        return type.cast(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
