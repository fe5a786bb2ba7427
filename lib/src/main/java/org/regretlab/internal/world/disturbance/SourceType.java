package org.regretlab.internal.world.disturbance;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.world.Adversary;
import org.regretlab.internal.world.Nesting;
import org.regretlab.internal.world.Source;

/** A value of {@code disturbance} or {@code reference}: a {@link DisturbanceType} with the parameters that all of them take. */
public final class SourceType implements Nesting {
    static final Parameter GAIN = Parameter.of(
                    "gain",
                    Parameter.Kind.MATRIX,
                    "a matrix with a row for each state, which maps a vector as long as its columns to w; the identity if left out")
            .optional();

    private static final String PLUS = "plus";

    /** The reference of a world that has none. */
    public static final SourceType NO_REFERENCE = new SourceType(Disturbances.NONE, Map.of());

    /** For disturbances that were recorded from a run. */
    public static final SourceType RECORDING =
            new SourceType(new RecordedDisturbance(RecordedDisturbance.End.REFUSED), Map.of());

    private final DisturbanceType type;

    /** What {@code plus} may name. Empty for a type that takes neither parameter. */
    private final Map<String, SourceType> siblings;

    private SourceType(DisturbanceType type, Map<String, SourceType> siblings) {
        this.type = type;
        this.siblings = siblings;
    }

    public static Map<String, SourceType> disturbances(Collection<DisturbanceType> types) {
        Map<String, SourceType> all = new LinkedHashMap<>();
        types.forEach(type -> all.put(type.name(), new SourceType(type, all)));
        return Collections.unmodifiableMap(all);
    }

    /** A reference is no attack, so those that are built to be one are left out. */
    public static Map<String, SourceType> references(Collection<DisturbanceType> types) {
        Map<String, SourceType> all = new LinkedHashMap<>(Map.of(NO_REFERENCE.name(), NO_REFERENCE));
        types.stream()
                .filter(type -> !(type instanceof Adversary.Type || type instanceof WorstCaseDisturbance))
                .map(type -> type instanceof RecordedDisturbance
                        ? new RecordedDisturbance(RecordedDisturbance.End.HELD)
                        : type)
                .forEach(type -> all.putIfAbsent(type.name(), new SourceType(type, all)));
        return Collections.unmodifiableMap(all);
    }

    /** The type as it was written. */
    public DisturbanceType own() {
        return type;
    }

    @Override
    public String name() {
        return type.name();
    }

    @Override
    public String summary() {
        return type.summary();
    }

    @Override
    public List<Parameter> parameters() {
        Parameter plus = Parameter.of(
                        PLUS,
                        Parameter.Kind.WORD,
                        "another, which is added from a stream of its own, as in {type: gaussian, scale: 0.1}")
                .orWords(siblings.keySet().toArray(String[]::new))
                .optional();
        return Stream.concat(type.parameters().stream(), Stream.of(GAIN, plus).filter(common -> adds(common.name())))
                .toList();
    }

    @Override
    public String nestedKey() {
        return PLUS;
    }

    @Override
    public Map<String, SourceType> nestedTypes() {
        return adds(PLUS) ? siblings : Map.of();
    }

    /** Whether it, or what is added to it, is an adversary. */
    public boolean reacts(Settings settings) {
        return type instanceof Adversary.Type
                || added(settings)
                        .filter(other -> other.reacts(nested(settings)))
                        .isPresent();
    }

    /**
     * The vectors, of this size.
     *
     * @param stream starts the purpose of each of its random streams; empty for the disturbance itself
     * @throws InputException if the settings do not fit the problem
     */
    public Source create(Settings settings, Problem truth, int size, String stream) {
        Matrix gain = adds(GAIN.name()) && settings.has(GAIN.name()) ? gain(settings, size) : null;
        int width = gain == null ? size : gain.columns();
        Problem problem = stream.isEmpty() && gain == null ? truth : new StreamProblem(truth, width, stream);
        Source own = new Source(width, type.create(settings, problem), problem.randomness("disturbance"));
        Source mapped = gain == null ? own : own.times(gain);
        try {
            return added(settings)
                    .map(other -> mapped.plus(other.create(
                            nested(settings), truth, size, (stream.isEmpty() ? "world " : stream) + "plus ")))
                    .orElse(mapped);
        } catch (InputException fault) {
            throw fault.under(PLUS);
        }
    }

    /** The gain, checked against the size of what it gives; the identity if there is none. */
    static Matrix gain(Settings settings, int size) {
        Matrix gain = settings.has(GAIN.name()) ? settings.matrix(GAIN.name(), size) : Matrix.identity(size);
        if (gain.rows() != size) {
            throw new InputException(
                    GAIN.name(),
                    "gain is " + gain.shape() + ", but needs " + Numbers.counted(size, "row")
                            + ": give a row for each state, or for each output of a reference under a sensor, as in [[1], [0]] for the first of two");
        }
        return gain;
    }

    private Optional<SourceType> added(Settings settings) {
        return Optional.ofNullable(
                nestedTypes().get(String.valueOf(settings.asMap().get(PLUS))));
    }

    /** A type that declares a parameter of that name keeps its own meaning for it. */
    private boolean adds(String name) {
        return !siblings.isEmpty()
                && type.parameters().stream().noneMatch(own -> own.name().equals(name));
    }
}
