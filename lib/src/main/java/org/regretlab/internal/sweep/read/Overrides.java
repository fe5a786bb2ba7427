package org.regretlab.internal.sweep.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.yaml.Document;
import org.regretlab.internal.yaml.Node;
import org.regretlab.internal.yaml.Place;
import org.regretlab.internal.yaml.Problems;
import org.regretlab.internal.yaml.Problems.Fault;

/** Applies {@code --set path=value}. It copies what it changes, so that other uses of an anchor keep their value. */
record Overrides(Place place, List<String> steps, Node value) {
    private static final Pattern STEP = Pattern.compile("\\G(?:(?:^|(?<!^)\\.)([^.\\[\\]\\s]++)|\\[(\\d{1,9})])");
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
    private static final Set<String> AXIS_KEYS = Set.of("from", "to", "step", "count", "values", "diag");

    /** The root with one assignment made. */
    static Node apply(Node root, String assignment, Problems problems) {
        Place place = new Place("--set " + Document.shortened(assignment), 0);
        int equals = assignment.indexOf('=');
        String path = assignment.substring(0, Math.max(0, equals)).strip();
        List<String> steps = new ArrayList<>();
        int end = 0;
        for (Matcher step = STEP.matcher(path); step.find(); end = step.end()) {
            steps.add(step.group(1) != null ? step.group(1) : step.group(2));
        }
        if (steps.isEmpty()
                || end < path.length()
                || steps.size() > Document.MAX_DEPTH
                || INDEX.matcher(steps.get(0)).matches()
                || assignment.substring(equals + 1).isBlank()) {
            throw new Fault(place, "", "expected path=value, as in seeds=100 or 'controllers[0].h=[4, 8]'");
        }
        Node value = Document.parse(assignment.substring(equals + 1), line -> place, problems)
                .root();
        return new Overrides(place, steps, value).set(root, 0, "");
    }

    private Node set(@Nullable Node node, int depth, String key) {
        if (depth == steps.size()) {
            return value;
        }
        String step = steps.get(depth);
        if (INDEX.matcher(step).matches()) {
            return setItem(node, Integer.parseInt(step), depth + 1, key);
        }
        if (node instanceof Node.Sequence list && isOfEntries(depth)) {
            if (list.items().size() != 1) {
                throw new Fault(
                        place,
                        key,
                        "this is a list of " + list.items().size() + " entries. Say which, as in " + key + "[0]."
                                + step);
            }
            return setItem(node, 0, depth, key);
        }
        Map<String, Node.Field> fields = new LinkedHashMap<>();
        if (node instanceof Node.Mapping map) {
            fields.putAll(map.fields());
        } else if (node instanceof Node.Scalar name
                && !new KeyedNode(name, key).isNumeric()
                && !AXIS_KEYS.contains(step)) {
            fields.put(isOfEntries(depth) ? "type" : "path", new Node.Field(name.place(), name));
        }
        Node.Field old = fields.get(step);
        Node changed = set(old == null ? null : old.value(), depth + 1, Document.join(key, step));
        fields.put(step, new Node.Field(old == null || depth + 1 == steps.size() ? place : old.place(), changed));
        boolean written = node != null && (depth == 0 || node.place().line() > 0) && fields.size() > 1;
        return new Node.Mapping(node != null && written ? node.place() : place, fields);
    }

    /** One value counts as a list of one, and the index just past the end adds an item. */
    private Node setItem(@Nullable Node node, int index, int depth, String key) {
        List<Node> items = new ArrayList<>();
        if (node instanceof Node.Sequence list) {
            items.addAll(list.items());
        } else if (node != null && !(node instanceof Node.Empty)) {
            items.add(node);
        }
        if (index > items.size()) {
            throw new Fault(
                    place,
                    key,
                    "there is no item " + index + " in a list of " + items.size() + ". Indices start at 0, and "
                            + items.size() + " adds an item");
        }
        String path = key + "[" + index + "]";
        if (index == items.size()) {
            items.add(set(null, depth, path));
        } else {
            items.set(index, set(items.get(index), depth, path));
        }
        return new Node.Sequence(node == null ? place : node.place(), items);
    }

    /** Whether the first steps lead to a component's entry, or a list of them, and not into a parameter. */
    private boolean isOfEntries(int depth) {
        return depth > 0
                && Arrays.stream(Role.values()).anyMatch(role -> role.key().equals(steps.get(0)))
                && steps.subList(1, depth).stream()
                        .allMatch(step ->
                                step.equals("values") || INDEX.matcher(step).matches());
    }
}
