package org.regretlab;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.regretlab.api.Component;
import org.regretlab.api.Cost;
import org.regretlab.api.CostType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.control.stabilizer.StabilizerType;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.SingleLearner;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.ScenarioSpec;
import org.regretlab.internal.world.Limits;
import org.regretlab.internal.world.system.SystemType;

/**
 * Online Spectral Control for one's own loop: call {@link #act} with each state, and then {@link #learn}. It makes the
 * same controls as {@code osc} in a sweep, and its options have the same names and defaults. Not thread-safe.
 */
public final class Osc {
    private final SingleLearner learner;
    private final Cost quadratic;
    private final int states;
    private final int controls;
    private boolean acted;

    private Osc(LearnerType type, Scenario scenario, Settings settings) {
        this.learner = type.create(type.resolve(settings, scenario.model()), scenario.model());
        this.quadratic = scenario.costs().at(0);
        this.states = scenario.system().states();
        this.controls = scenario.system().controls();
    }

    /** Starts on a controller for the model x' = A x + B u + w. */
    public static Builder builder(Matrix a, Matrix b) {
        return new Builder(a, b);
    }

    /** The control for this state, in a new array. The controller takes it that this control is the one applied. */
    public double[] act(double[] state) {
        if (acted) {
            throw new IllegalStateException("Call learn after each call of act");
        }
        if (state.length != states) {
            throw new InputException(
                    "The state has " + state.length + " entries, but A has " + states + " rows: pass the whole state");
        }
        double[] control = new double[controls];
        learner.act(state, control);
        acted = true;
        return control;
    }

    /** Learns from the cost xᵀQx + uᵀRu, with the builder's weights. */
    public void learn() {
        learn(quadratic);
    }

    /** Learns from the convex cost of this step. */
    public void learn(Cost cost) {
        if (!acted) {
            throw new IllegalStateException("Call act before each call of learn");
        }
        learner.learn(cost);
        acted = false;
    }

    /**
     * M as it has been learned so far, where u = K₀x + M f. It has a row for each control, and for each filter a block with a
     * column for each state. Reading it changes no later control.
     */
    public Matrix weights() {
        return learner.weights();
    }

    /** The options of an {@link Osc}. A value that cannot be used is an {@link InputException}. */
    public static final class Builder {
        private final Catalog catalog = Catalog.load();
        private final LearnerType type =
                (LearnerType) choose(catalog.controllers(), "osc").type();
        private final Choice<SystemType> system;
        private Choice<CostType> cost = choose(catalog.costs(), "quadratic");
        private Choice<StabilizerType> stabilizer = choose(catalog.stabilizers(), "auto");
        private Settings settings = Settings.defaults(type);

        private Builder(Matrix a, Matrix b) {
            system = choose(catalog.systems(), "matrices").with("A", a).with("B", b);
        }

        /** Q and R, for {@link Osc#learn()} and for the LQR gain that stabilises an unstable A. Identities by default. */
        public Builder weights(Matrix q, Matrix r) {
            cost = cost.with("Q", q).with("R", r);
            return this;
        }

        /** K₀, signed as u = K₀x. By default it is zero for a stable A, and else LQR's. */
        public Builder stabilizer(Matrix gain) {
            stabilizer = choose(catalog.stabilizers(), "gain").with("K", gain);
            return this;
        }

        /** The margin that the filters cover. By default the closed loop's, at most 2/3. */
        public Builder gamma(double gamma) {
            return set("gamma", gamma);
        }

        /** The number of past disturbances in view. By default ⌈3/γ⌉. */
        public Builder m(int m) {
            return set("m", m);
        }

        /** The number of filters. By default 8, and never more than m. */
        public Builder h(int h) {
            return set("h", h);
        }

        /** The step size. By default 0.1. */
        public Builder eta(double eta) {
            return set("eta", eta);
        }

        /** The bound on the Frobenius norm of the weights. By default there is none. */
        public Builder radius(double radius) {
            return set("radius", radius);
        }

        /** One of {@code adagrad-norm}, the default, {@code ogd}, {@code ogd-sqrt} and {@code adam}. */
        public Builder optimizer(String optimizer) {
            List<String> words = declaration("optimizer").words();
            if (!words.contains(optimizer)) {
                throw new InputException("optimizer", "Unknown optimizer '" + optimizer + "': use one of " + words);
            }
            settings = settings.with("optimizer", optimizer);
            return this;
        }

        public Osc build() {
            Map<String, Choice<?>> parts = Map.of(
                    "system",
                    system,
                    "disturbance",
                    choose(catalog.disturbances(), "zero"),
                    "cost",
                    cost,
                    "stabilizer",
                    stabilizer);
            return new Osc(type, Scenario.of(new ScenarioSpec(parts, Limits.MEMORY, 0)), settings);
        }

        private Builder set(String name, Number value) {
            Parameter parameter = declaration(name);
            if (!parameter.admits(value.doubleValue())) {
                throw new InputException(name, name + " is " + value + ", but must be " + parameter.range());
            }
            settings = settings.with(name, value);
            return this;
        }

        private Parameter declaration(String name) {
            return type.parameters().stream()
                    .filter(parameter -> parameter.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }

        private static <T extends Component> Choice<T> choose(Map<String, T> types, String name) {
            return Choice.of(Objects.requireNonNull(types.get(name)));
        }
    }
}
