package org.regretlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.GridHolder;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.sweep.read.SweepReader;
import org.regretlab.internal.text.Numbers;

/**
 * A checked sweep, with the values of its input files. Immutable and serializable.
 *
 * <p>Each way to make one throws an {@link InputException} that lists every fault in it. Overrides are written as for
 * {@code --set}: {@code "seeds=100"}, {@code "controllers[0].h=[4, 8]"}.
 */
public final class Sweep extends GridHolder {
    private static final long serialVersionUID = 1L;

    private Sweep(Grid grid) {
        super(grid);
    }

    /** Reads a sweep file of this machine. Its inputs are relative to its folder. */
    public static Sweep load(Path file, String... overrides) {
        return load(file.toString(), FileSource.LOCAL, List.of(overrides));
    }

    /** Reads a sweep file of this machine that may name the controllers of these Python files. */
    public static Sweep load(Path file, PythonFiles python, String... overrides) {
        return new Sweep(SweepReader.read(file.toString(), FileSource.LOCAL, List.of(overrides), python.catalog()));
    }

    /** Reads a sweep file and its inputs from anywhere. */
    public static Sweep load(String location, FileSource files, List<String> overrides) {
        return new Sweep(SweepReader.read(location, files, overrides, Catalog.load()));
    }

    /** Reads the text of a sweep file. Its inputs are relative to the working folder. */
    public static Sweep parse(String text, String... overrides) {
        return parse(text, PythonFiles.of(), overrides);
    }

    /** Reads the text of a sweep file that may name the controllers of these Python files. */
    public static Sweep parse(String text, PythonFiles python, String... overrides) {
        return new Sweep(SweepReader.parse(text, List.of(overrides), python.catalog()));
    }

    public static Builder builder() {
        return new Builder();
    }

    public String name() {
        return Grid.of(this).name();
    }

    public long scenarioCount() {
        return Grid.of(this).scenarioCount();
    }

    /** The scenarios times the controller configs. Skipped cells are not counted. */
    public long runCount() {
        return Grid.of(this).runCount();
    }

    @Override
    public String toString() {
        return name() + " (" + Numbers.counted(runCount(), "run") + ")";
    }

    /**
     * Builds a sweep with the keys and defaults of a sweep file. Each call for a type adds one entry under its key.
     *
     * <p>A parameter's value is a number, a boolean, a text, a {@link Matrix}, a {@link Path}, or a list, array or map of
     * these, with the meaning that it has in a file: {@code List.of(4, 8)} is an axis, and {@code Map.of("from", 1, "to",
     * 9)} is a range.
     */
    public static final class Builder {
        private final Map<String, Object> keys = new LinkedHashMap<>();
        private final Map<String, List<Object>> entries = new LinkedHashMap<>();
        private PythonFiles python = PythonFiles.of();

        private Builder() {}

        /** Lets {@link #controller} name the controllers of these Python files. */
        public Builder python(PythonFiles files) {
            python = files;
            return this;
        }

        public Builder name(String name) {
            return put("name", name);
        }

        /** The seeds 0 to {@code count - 1}. */
        public Builder seeds(int count) {
            return put("seeds", count);
        }

        public Builder seeds(Collection<? extends Number> seeds) {
            return put("seeds", List.copyOf(seeds));
        }

        public Builder horizon(int... horizons) {
            return put("horizon", horizons.clone());
        }

        public Builder system(String type, Map<String, ?> parameters) {
            return add(Role.SYSTEM, type, parameters);
        }

        public Builder signal(String type, Map<String, ?> parameters) {
            return add(Role.SIGNAL, type, parameters);
        }

        public Builder disturbance(String type, Map<String, ?> parameters) {
            return add(Role.DISTURBANCE, type, parameters);
        }

        public Builder cost(String type, Map<String, ?> parameters) {
            return add(Role.COST, type, parameters);
        }

        public Builder stabilizer(String type, Map<String, ?> parameters) {
            return add(Role.STABILIZER, type, parameters);
        }

        public Builder model(String type, Map<String, ?> parameters) {
            return add(Role.MODEL, type, parameters);
        }

        public Builder sensor(String type, Map<String, ?> parameters) {
            return add(Role.SENSOR, type, parameters);
        }

        public Builder actuator(String type, Map<String, ?> parameters) {
            return add(Role.ACTUATOR, type, parameters);
        }

        public Builder reference(String type, Map<String, ?> parameters) {
            return add(Role.REFERENCE, type, parameters);
        }

        public Builder forecast(String type, Map<String, ?> parameters) {
            return add(Role.FORECAST, type, parameters);
        }

        /** With {@code "prefix"}, the curves also have regret against the best policy of each prefix. */
        public Builder curves(String curves) {
            return put(Grid.CURVES, curves);
        }

        public Builder controller(String type, Map<String, ?> parameters) {
            return add(Role.CONTROLLERS, type, parameters);
        }

        /** The first call replaces the default comparators, and its comparator defines {@code regret}. */
        public Builder comparator(String type, Map<String, ?> parameters) {
            return add(Role.COMPARATORS, type, parameters);
        }

        /** Drops the comparators, the default ones too, so that runs have costs and no regret. */
        public Builder noComparators() {
            entries.put(Role.COMPARATORS.key(), new ArrayList<>());
            return this;
        }

        /**
         * Sets how parameters that are given as {@code "tune"} are searched for.
         *
         * @param seeds how many seeds each trial is played on. No choice is then played off on more
         * @param budget the most configs that one search may try
         */
        public Builder tuning(int seeds, int budget) {
            return put(TuningOptions.KEY, Map.of("seeds", seeds, "budget", budget));
        }

        public Sweep build() {
            Map<String, Object> sweep = new LinkedHashMap<>(keys);
            sweep.putAll(entries);
            return new Sweep(SweepReader.of(sweep, python.catalog()));
        }

        private Builder put(String key, Object value) {
            keys.put(key, value);
            return this;
        }

        private Builder add(Role role, String type, Map<String, ?> parameters) {
            Map<String, Object> entry = new TreeMap<>(parameters);
            entry.put("type", type);
            entries.computeIfAbsent(role.key(), key -> new ArrayList<>()).add(entry);
            return this;
        }
    }
}
