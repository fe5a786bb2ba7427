package org.regretlab.internal.yaml;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Matrix;

/** Turns Java values into the tree that the same values would give in a file. */
public final class JavaValues {
    private JavaValues() {}

    /** Maps, collections, arrays and matrices keep their shape. Anything else is its text. */
    public static Node of(@Nullable Object value, Place place) {
        if (value == null) {
            return new Node.Empty(place);
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Node.Field> fields = new LinkedHashMap<>();
            map.forEach((key, item) -> fields.put(String.valueOf(key), new Node.Field(place, of(item, place))));
            return new Node.Mapping(place, fields);
        }
        if (value instanceof Collection<?> items) {
            return list(items.stream(), place);
        }
        if (value instanceof Matrix matrix) {
            return list(
                    IntStream.range(0, matrix.rows())
                            .mapToObj(
                                    i -> matrix.block(i, 0, 1, matrix.columns()).toArray()),
                    place);
        }
        if (value.getClass().isArray()) {
            return list(IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)), place);
        }
        return new Node.Scalar(place, value.toString());
    }

    private static Node list(Stream<?> items, Place place) {
        return new Node.Sequence(place, items.map(item -> of(item, place)).toList());
    }
}
