package org.regretlab.internal.yaml;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.regretlab.api.InputException;

/** Collects the faults of one input, so that they are reported together. */
public final class Problems {
    private static final int SHOWN = 50;

    /** One located fault. It is thrown to abandon a value, and caught by {@link #attempt}. */
    public static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final Place place;
        private final String key;
        private final String text;

        /** {@code key} may be empty. The message says what is wrong and how to mend it. */
        public Fault(Place place, String key, String message) {
            super(message, null, false, false);
            this.place = place;
            this.key = key;
            this.text = place + ": " + (key.isEmpty() ? "" : key + ": ") + message;
        }

        public Place place() {
            return place;
        }

        public String key() {
            return key;
        }
    }

    private final Map<String, Fault> faults = new LinkedHashMap<>();

    /** Keeps a fault. Past a few screens of them there is no use in reading on, so it throws them all. */
    public void add(Fault fault) {
        if (faults.size() == SHOWN && !faults.containsKey(fault.text)) {
            throw refusal("more than ");
        }
        faults.putIfAbsent(fault.text, fault);
    }

    /** The result of a step, or nothing if it threw a fault, which is kept. */
    public <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (Fault fault) {
            add(fault);
            return Optional.empty();
        }
    }

    /** All faults so far and this last one, after which nothing more can be read. */
    public InputException fatal(Fault fault) {
        faults.putIfAbsent(fault.text, fault);
        return refusal("");
    }

    public boolean any() {
        return !faults.isEmpty();
    }

    public void throwIfAny() {
        if (any()) {
            throw refusal("");
        }
    }

    /** The faults that a refusal reports, for a program to show in its own way. */
    public static List<Fault> of(Throwable refusal) {
        return Stream.of(refusal.getSuppressed())
                .filter(Fault.class::isInstance)
                .map(Fault.class::cast)
                .toList();
    }

    private InputException refusal(String start) {
        List<Fault> sorted = faults.values().stream()
                .sorted(Comparator.comparingInt(fault -> fault.place.line()))
                .toList();
        List<String> lines = sorted.stream().map(fault -> fault.text).toList();
        InputException refusal = new InputException(start
                + (lines.size() == 1 ? lines.get(0) : lines.size() + " problems:\n  " + String.join("\n  ", lines)));
        sorted.forEach(refusal::addSuppressed);
        return refusal;
    }
}
