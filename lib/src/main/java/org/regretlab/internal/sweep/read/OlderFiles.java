package org.regretlab.internal.sweep.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.regretlab.api.Component;
import org.regretlab.api.Settings;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.AddedParameters;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.yaml.Node;

/**
 * Keeps the meaning of the sweep files that earlier releases wrote. Those spell out every default, so an entry that lacks
 * only {@link AddedParameters} is from before them, and gets their former values.
 */
record OlderFiles(Catalog catalog, Consumer<String> warnings) {
    /** The comment with which a result folder's sweep file begins, and one that {@code replay} wrote. */
    private static final Pattern HEADING =
            Pattern.compile("(?m)^\\h*+# The (sweep of this folder's tables|run \\p{XDigit}+)\\.");

    Node completed(String text, Node root) {
        if (!HEADING.matcher(text).find() || !(root instanceof Node.Mapping file)) {
            return root;
        }
        Map<String, Node.Field> fields = new LinkedHashMap<>(file.fields());
        for (Role role : Role.values()) {
            fields.computeIfPresent(
                    role.key(), (key, field) -> new Node.Field(field.place(), completed(role, field.value())));
        }
        return new Node.Mapping(file.place(), fields);
    }

    private Node completed(Role role, Node node) {
        if (node instanceof Node.Sequence list) {
            List<Node> items =
                    list.items().stream().map(item -> completed(role, item)).toList();
            return new Node.Sequence(list.place(), items);
        }
        Map<String, Node.Field> fields = new LinkedHashMap<>(new KeyedNode(node, "").fields());
        Node.Field named = fields.get("type");
        Component type = named != null && named.value() instanceof Node.Scalar name
                ? role.types(catalog).get(name.text())
                : null;
        if (type == null) {
            return node;
        }
        Map<String, Object> former = AddedParameters.former(role, type.name());
        List<String> lacking = Settings.defaults(type).asMap().keySet().stream()
                .filter(key -> !fields.containsKey(key))
                .toList();
        if (!former.keySet().containsAll(lacking)) {
            return node;
        }
        for (String key : lacking) {
            String value = String.valueOf(former.get(key));
            fields.put(key, new Node.Field(node.place(), new Node.Scalar(node.place(), value)));
            warnings.accept(node.place() + ": this file was written before " + type.name() + " had `" + key
                    + "`, so it is read with " + key + ": " + value
                    + ", which is what its results were made with and is"
                    + " not today's default. Write the key out to choose");
        }
        return new Node.Mapping(node.place(), fields);
    }
}
