package org.regretlab.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a {@link Component}. The same declaration checks sweep files and is printed by {@code regretlab
 * list}. A parameter is required until it is given a default or made optional. Immutable.
 */
public final class Parameter {
    /** What a sweep file may hold for a parameter, and what {@link Settings} then gives. */
    public enum Kind {
        /** A whole number: {@link Settings#integer}. */
        INTEGER,
        /** A finite number: {@link Settings#number}. */
        NUMBER,
        /** True or false: {@link Settings#flag}. */
        FLAG,
        /** One of the parameter's words, in any letter case: {@link Settings#text}. */
        WORD,
        /** Any text: {@link Settings#text}. */
        TEXT,
        /** Rows, a diagonal, a number or a file: {@link Settings#matrix}. A flat list is an axis of numbers. */
        MATRIX,
        /** As {@link #MATRIX}, but a flat list is one column vector. */
        VECTOR,
        /** As {@link #MATRIX}, but a flat list is refused, since it could be a diagonal or an axis. */
        WEIGHT,
        /** A file with a row a step: {@link Settings#matrix}. The sweep file may say how to read it. */
        SERIES,
        /** A number, or {@code {diag: [...]}} for one a coordinate: {@link Settings#matrix}. A list is an axis. */
        DIAGONAL
    }

    private record Bound(double value, boolean included) {}

    private String name;
    private final Kind kind;
    private final String description;
    private boolean required = true;
    private @Nullable Object defaultValue;
    private List<String> words = List.of();
    private Bound lower = new Bound(Double.NEGATIVE_INFINITY, false);
    private Bound upper = new Bound(Double.POSITIVE_INFINITY, false);

    private Parameter(String name, Kind kind, String description) {
        this.name = name;
        this.kind = kind;
        this.description = description;
    }

    public static Parameter of(String name, Kind kind, String description) {
        return new Parameter(name, kind, description);
    }

    public static Parameter integer(String name, String description) {
        return of(name, Kind.INTEGER, description);
    }

    public static Parameter number(String name, String description) {
        return of(name, Kind.NUMBER, description);
    }

    /** A flag that is false by default. */
    public static Parameter flag(String name, String description) {
        return of(name, Kind.FLAG, description).byDefault(false);
    }

    /** A choice among lower-case words, the first of them by default. */
    public static Parameter word(String name, String description, String... words) {
        return of(name, Kind.WORD, description).orWords(words).byDefault(words[0]);
    }

    /** The same parameter under another name. */
    public Parameter named(String other) {
        return changed(copy -> copy.name = other);
    }

    /** Sets the default: a number, a boolean, a matrix, a text or one of the parameter's words. */
    public Parameter byDefault(Object value) {
        Object stored = value instanceof Number number && kind != Kind.INTEGER ? (Object) number.doubleValue() : value;
        return optional().changed(copy -> copy.defaultValue = stored);
    }

    /** Lets the parameter be left out, with no default. See {@link Settings#has}. */
    public Parameter optional() {
        return changed(copy -> copy.required = false);
    }

    /** Also accepts these lower-case words, such as {@code auto}. See {@link Settings#is}. */
    public Parameter orWords(String... accepted) {
        return changed(copy -> copy.words = List.of(accepted));
    }

    public Parameter atLeast(double value) {
        return changed(copy -> copy.lower = new Bound(value, true));
    }

    public Parameter above(double value) {
        return changed(copy -> copy.lower = new Bound(value, false));
    }

    public Parameter atMost(double value) {
        return changed(copy -> copy.upper = new Bound(value, true));
    }

    public Parameter below(double value) {
        return changed(copy -> copy.upper = new Bound(value, false));
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    public boolean required() {
        return required;
    }

    public Optional<Object> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    public List<String> words() {
        return words;
    }

    /** Whether a number lies within the bounds. NaN and the infinities never do. */
    public boolean admits(double value) {
        return (lower.included ? value >= lower.value : value > lower.value)
                && (upper.included ? value <= upper.value : value < upper.value);
    }

    /** The bounds in words, such as {@code in (0, 1)} or {@code at least 1}; empty if there are none. */
    public String range() {
        boolean hasLower = Double.isFinite(lower.value);
        boolean hasUpper = Double.isFinite(upper.value);
        if (hasLower && hasUpper) {
            return "in " + (lower.included ? "[" : "(") + plain(lower) + ", " + plain(upper)
                    + (upper.included ? "]" : ")");
        }
        if (hasLower) {
            return (lower.included ? "at least " : "above ") + plain(lower);
        }
        return hasUpper ? (upper.included ? "at most " : "below ") + plain(upper) : "";
    }

    private static String plain(Bound bound) {
        return BigDecimal.valueOf(bound.value).stripTrailingZeros().toPlainString();
    }

    private Parameter changed(Consumer<Parameter> change) {
        Parameter copy = new Parameter(name, kind, description);
        copy.required = required;
        copy.defaultValue = defaultValue;
        copy.words = words;
        copy.lower = lower;
        copy.upper = upper;
        change.accept(copy);
        return copy;
    }
}
