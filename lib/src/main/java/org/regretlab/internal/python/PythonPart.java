package org.regretlab.internal.python;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Parameter.Kind;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.catalog.CarriedType;
import org.regretlab.internal.python.PythonWorker.Caller;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.text.OneLine;

/** What a class of a Python file declares, with the code and the way to run it. It goes to the executors with the sweep. */
final class PythonPart implements Serializable {
    /** A short call of NumPy and its messages take as long as so many multiply-adds in Java. */
    static final double CALL_WORK = 3e5;

    static final double INTERPRETER_BYTES = 40e6;

    private static final long serialVersionUID = 1L;

    /** Such as {@code signal} or {@code features}. */
    final String kind;

    final String name;

    /** The file and line of the class. */
    final String place;

    final String summary;
    final PythonScript script;
    final PythonRuntime runtime;
    final List<?> flags;
    final boolean needsState;
    final boolean seesJacobians;
    final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    /** The file and line of each method that it has. */
    private final Map<String, String> methods = new HashMap<>();

    private final List<Declared> declared = new ArrayList<>();
    private transient @Nullable Cache probes;

    /** A key of the class's {@code parameters}. Its default decides its kind, and None is a number that may be left out. */
    private record Declared(String name, @Nullable Object byDefault) implements Serializable {
        Parameter parameter() {
            if (byDefault == null) {
                return Parameter.number(name, "a float, or None if left out").optional();
            }
            Parameter parameter;
            if (byDefault instanceof Integer) {
                parameter = Parameter.integer(name, "an int, as its default is");
            } else if (byDefault instanceof Double) {
                parameter = Parameter.number(name, "a float");
            } else if (byDefault instanceof Boolean) {
                parameter = Parameter.flag(name, "a bool");
            } else if (byDefault instanceof Matrix) {
                parameter = Parameter.of(name, Kind.MATRIX, "a 2-D array");
            } else {
                parameter = Parameter.of(name, Kind.TEXT, "a str");
            }
            return parameter.byDefault(byDefault);
        }

        /** The name and the argument for {@code __init__}. */
        List<Object> argument(Settings settings, String key) {
            return List.of(
                    name,
                    byDefault instanceof Matrix matrix
                            ? settings.matrix(key, matrix.rows() == matrix.columns() ? matrix.rows() : 1)
                            : settings.asMap().getOrDefault(key, Wire.NONE));
        }
    }

    /** From what regretlab_declare.py found. */
    PythonPart(List<?> fields, PythonScript script, PythonRuntime runtime) {
        this.script = script;
        this.runtime = runtime;
        this.kind = (String) fields.get(0);
        this.name = (String) fields.get(1);
        this.summary = OneLine.of((String) fields.get(2));
        this.place = (String) fields.get(3);
        Wire.pairs(fields.get(4)).forEach((method, line) -> methods.put(method, (String) line));
        this.flags = (List<?>) fields.get(5);
        this.needsState = flags.contains("state");
        this.seesJacobians = flags.contains("jacobians");
        ((List<?>) fields.get(6))
                .forEach(trait -> traits.add(
                        Trait.valueOf(trait.toString().toUpperCase(Locale.ROOT).replace('-', '_'))));
        Wire.pairs(fields.get(7))
                .forEach((key, value) -> declared.add(new Declared(
                        key,
                        value instanceof Long whole
                                ? (Object) whole.intValue()
                                : Wire.NONE.equals(value) ? null : value)));
    }

    PythonType type() {
        return switch (kind) {
            case "controller" -> new PythonController(this);
            case "features" -> new PythonFeatures(this);
            case "optimizer" -> new PythonOptimizer(this);
            case "signal" -> new PythonSignal(this);
            case "cost" -> new PythonCost(this);
            case "actuator" -> new PythonActuator(this);
            default -> has("react") ? new PythonAdversary(this) : new PythonDisturbance(this);
        };
    }

    boolean has(String method) {
        return methods.containsKey(method);
    }

    /** The file and line of a method, or else of the class. */
    String place(String method) {
        return methods.getOrDefault(method, place);
    }

    List<Parameter> parameters() {
        Parameter hash = Parameter.of(
                CarriedType.SOURCE_HASH, Kind.TEXT, "the hash of " + script.location() + "; it sets itself");
        return Stream.concat(declared.stream().map(Declared::parameter), Stream.of(hash.byDefault(script.hash())))
                .toList();
    }

    /** A result folder's copy of its sweep states the hash. No other text may run under its ids. */
    void requireSameSource(Settings settings) {
        if (!settings.is(prefix() + CarriedType.SOURCE_HASH, script.hash())) {
            throw new InputException(
                    prefix() + CarriedType.SOURCE_HASH,
                    script.location()
                            + " has changed since this hash was written. Give the file as it was, or delete this key to run it as it is");
        }
    }

    /** What {@code __init__} takes by name. */
    List<List<Object>> arguments(Settings settings) {
        Stream<List<Object>> own = declared.stream().map(key -> key.argument(settings, prefix() + key.name));
        return (kind.equals("optimizer")
                        ? Stream.concat(own, Stream.of(List.<Object>of("eta", settings.number("eta"))))
                        : own)
                .toList();
    }

    /** Equal for runs that can be one group. The floats of a batched part become arrays, and all else must agree. */
    Object groupKey(Settings settings) {
        return flags.contains("batched")
                ? arguments(settings).stream()
                        .filter(pair -> !(pair.get(1) instanceof Double))
                        .toList()
                : "";
    }

    /** A request's answer, or the fault that it ended in. Either is remembered, since planning asks often. */
    Object probe(String request, Recipe recipe) {
        List<?> details = trial(request, recipe);
        return probes().get(
                        details,
                        Object.class,
                        () -> Faults.contain(() -> ask(details, PythonWorker.NOBODY), fault -> fault));
    }

    /** A request that makes objects of its own, and holds each of their steps to the limit itself. */
    List<?> trial(String request, Recipe recipe) {
        return List.of(request, recipe.value(), runtime.stepLimit().toMillis() / 1e3);
    }

    Object ask(List<?> request, Caller caller) {
        PythonWorker worker = WorkerPool.borrow(runtime, script);
        try {
            return worker.request(script, place, runtime.setUpLimit(), 0, request, caller);
        } finally {
            WorkerPool.giveBack(worker);
        }
    }

    private synchronized Cache probes() {
        if (probes == null) {
            probes = new Cache(256);
        }
        return probes;
    }

    /** What its parameters start with in a run's settings: an optimizer's stand among its learner's. */
    String prefix() {
        return kind.equals("optimizer") ? "optimizer." : "";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PythonPart that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    private List<Object> identity() {
        return List.of(kind, name, place, script.hash(), runtime);
    }
}
