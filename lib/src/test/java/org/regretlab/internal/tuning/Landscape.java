package org.regretlab.internal.tuning;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.read.SweepReader;

/** A plugin whose cost a step is a given function of its settings, so that a test knows where the best lies. */
class Landscape implements ControllerType {
    private static final String WORLD = """
            horizon: 100
            seeds: 1
            tuning: {seeds: 2}
            system: {type: matrices, A: 0, B: 0, x0: [0]}
            disturbance: zero
            comparators: []
            """;

    private final ToDoubleFunction<Settings> cost;
    private final List<Parameter> parameters;
    private BiPredicate<Settings, Problem> refused = (settings, problem) -> false;

    Landscape(ToDoubleFunction<Settings> cost, Parameter... parameters) {
        this.cost = cost;
        this.parameters = List.of(parameters);
    }

    /** The squared distance of a parameter from a value, in factors of e. */
    static double gap(Settings settings, String name, double best) {
        return Math.pow(Math.log(settings.number(name) / best), 2);
    }

    Landscape refusing(BiPredicate<Settings, Problem> test) {
        refused = test;
        return this;
    }

    /** A sweep with one entry of this type, which has these keys. */
    Grid grid(String keys, String... overrides) {
        Catalog own = Catalog.load();
        return SweepReader.parse(
                WORLD + "controllers: {type: landscape, " + keys + "}", List.of(overrides), own.with(List.of(this)));
    }

    Tuner tune(String keys, String... overrides) {
        return Trials.finish(grid(keys, overrides));
    }

    @Override
    public String name() {
        return "landscape";
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Settings resolve(Settings settings, Problem problem) {
        if (refused.test(settings, problem)) {
            throw new InputException("too large");
        }
        return settings;
    }

    @Override
    public Controller create(Settings settings, Problem problem) {
        double size = Math.sqrt(cost.applyAsDouble(settings));
        return new Controller() {
            @Override
            public void act(double[] state, double[] disturbance, double[] control) {
                control[0] = size;
            }

            @Override
            public Map<String, Number> facts() {
                return settings.has("size") ? Map.of("parameters", settings.integer("size")) : Map.of();
            }
        };
    }
}
