package org.regretlab.internal.yaml;

import java.util.List;
import java.util.Map;

/** An immutable value of a document, with aliases and merges already followed. */
public sealed interface Node {
    Place place();

    /** Text as it was written. What it means depends on its key, so {@code 0.1} and {@code "0.1"} are alike. */
    record Scalar(Place place, String text) implements Node {}

    /** No value, {@code null} or {@code ~}. */
    record Empty(Place place) implements Node {}

    record Sequence(Place place, List<Node> items) implements Node {}

    /** Keys in the order of writing. */
    record Mapping(Place place, Map<String, Field> fields) implements Node {}

    /** A value with the place of its key. */
    record Field(Place place, Node value) {}
}
