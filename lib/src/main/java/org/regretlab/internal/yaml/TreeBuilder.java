package org.regretlab.internal.yaml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.yaml.Problems.Fault;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;

/**
 * Builds nodes from the parser's events. The library's own composer has no limit on nesting or on what aliases expand
 * to, and its nodes take several times the memory.
 */
final class TreeBuilder {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final Pattern PLAIN_TAG =
            Pattern.compile("tag:yaml.org,2002:(str|int|float|bool|null|seq|map|merge|python/tuple)");
    private static final int CHARACTERS_A_VALUE = 32;

    private record Anchored(Node node, long size, int height, String topKey) {}

    private final Iterator<Event> events;
    private final IntFunction<Place> places;
    private final Problems problems;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Set<String> definitions = new HashSet<>();
    private String topKey = "";
    private long size;
    private int deepest;
    private Place last;

    TreeBuilder(Iterator<Event> events, IntFunction<Place> places, Problems problems) {
        this.events = events;
        this.places = places;
        this.problems = problems;
        this.last = places.apply(1);
    }

    Document document() {
        Node root = new Node.Empty(last);
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                Node node = node(start, "", 0);
                if (root instanceof Node.Empty) {
                    root = node;
                } else if (!(node instanceof Node.Empty)) {
                    problems.add(new Fault(node.place(), "", "a second document starts here. Remove the --- above"));
                }
            }
        }
        return new Document(root, definitions);
    }

    private Node node(Event event, String key, int depth) {
        Place place = place(event);
        if (event instanceof AliasEvent alias) {
            return follow(alias.getAlias().getValue(), place, key, depth);
        }
        long sizeBefore = size;
        int deepestBefore = deepest;
        deepest = 0;
        Node node;
        if (event instanceof ScalarEvent scalar) {
            grow(1 + scalar.getValue().length() / CHARACTERS_A_VALUE, depth, place);
            checkTag(scalar.getTag(), place, key);
            boolean empty = scalar.isPlain() && NULLS.contains(scalar.getValue());
            node = empty ? new Node.Empty(place) : new Node.Scalar(place, scalar.getValue());
        } else {
            grow(1, depth, place);
            checkTag(((CollectionStartEvent) event).getTag(), place, key);
            node = event instanceof SequenceStartEvent ? sequence(place, key, depth) : mapping(place, key, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(name ->
                        anchors.put(name.getValue(), new Anchored(node, size - sizeBefore, deepest - depth, topKey)));
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node follow(String name, Place place, String key, int depth) {
        Anchored target = anchors.get(name);
        if (target == null) {
            throw problems.fatal(new Fault(
                    place, key, "*" + name + " names no finished anchor. Put &" + name + " on a value above"));
        }
        grow(target.size, depth + target.height, place);
        definitions.add(target.topKey);
        return target.node;
    }

    private Node sequence(Place place, String key, int depth) {
        List<Node> items = new ArrayList<>();
        SplitNumbers split = new SplitNumbers();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            split.next(event);
            items.add(node(event, key + "[" + items.size() + "]", depth + 1));
        }
        Optional<String> pair = split.inList();
        if (pair.isPresent()) {
            // Left whole, so that the reader of numbers explains it.
            return new Node.Scalar(place, pair.get());
        }
        return new Node.Sequence(place, List.copyOf(items));
    }

    private Node mapping(Place place, String key, int depth) {
        Map<String, Node.Field> fields = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        SplitNumbers split = new SplitNumbers();
        String name = "";
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            Place at = place(event);
            Optional<String> pair = split.next(event);
            if (!(node(event, key, depth + 1) instanceof Node.Scalar written)) {
                throw problems.fatal(new Fault(at, key, "a key must be a name, as in `seeds: 5`"));
            }
            String previous = name;
            name = written.text();
            topKey = depth == 0 ? name : topKey;
            String path = Document.join(key, Document.shortened(name));
            Event start = events.next();
            split.next(start);
            Node value = node(start, path, depth + 1);
            if (pair.isPresent() && value instanceof Node.Empty) {
                fields.computeIfPresent(previous, (k, cut) -> new Node.Field(at, new Node.Scalar(at, pair.get())));
            } else if (name.equals("<<")) {
                merged.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
            } else {
                Node.Field first = fields.putIfAbsent(name, new Node.Field(at, value));
                if (first != null) {
                    int line = first.place().line();
                    problems.add(new Fault(
                            at,
                            path,
                            "duplicate key" + (line == 0 ? "" : ", first given on line " + line) + ". Keep one"));
                }
            }
        }
        for (Node source : merged) {
            if (source instanceof Node.Mapping mapping) {
                mapping.fields().forEach(fields::putIfAbsent);
            } else {
                problems.add(new Fault(place, Document.join(key, "<<"), "only maps can be merged, as in `<<: *base`"));
            }
        }
        return new Node.Mapping(place, Collections.unmodifiableMap(fields));
    }

    private void checkTag(Optional<String> tag, Place place, String key) {
        if (tag.isPresent() && !PLAIN_TAG.matcher(tag.get()).matches()) {
            String name = Document.shortened(tag.get());
            throw problems.fatal(new Fault(place, key, "cannot read the tag " + name + ". Write a plain value"));
        }
    }

    private void grow(long values, int depth, Place place) {
        size += values;
        deepest = Math.max(deepest, depth);
        if (depth > Document.MAX_DEPTH) {
            throw problems.fatal(new Fault(
                    place, "", "nesting is past the limit of " + Document.MAX_DEPTH + " levels. Flatten the lists"));
        }
        if (size > Document.MAX_VALUES) {
            throw problems.fatal(new Fault(
                    place,
                    "",
                    "with aliases expanded, the file is past the limit of " + Numbers.grouped(Document.MAX_VALUES)
                            + " values. Use ranges, and files for large matrices"));
        }
    }

    private Place place(Event event) {
        int line = event.getStartMark().orElseThrow().getLine() + 1;
        last = last.line() == line ? last : places.apply(line);
        return last;
    }
}
