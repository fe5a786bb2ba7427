package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.regretlab.api.Component;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.hindsight.ComparatorResult;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.world.SourceStream;

/** Builds scenarios and runs from type names, for tests. Immutable. */
public record Lab(ScenarioSpec spec) {
    public static final Catalog TYPES = Catalog.load();

    /** A random linear system with Gaussian noise and the quadratic cost. */
    public static Lab random(int states, int controls, int horizon, long seed) {
        return new Lab(new ScenarioSpec(Map.of(), horizon, seed))
                .system("random", "states", states, "controls", controls, "x0", "gaussian")
                .disturbance("gaussian")
                .cost("quadratic");
    }

    /** A type with its defaults, and then these names and values in turn. */
    public static <T extends Component> Choice<T> choose(Map<String, T> types, String name, Object... values) {
        Choice<T> choice = Choice.of(Objects.requireNonNull(types.get(name), name));
        for (int i = 0; i < values.length; i += 2) {
            choice = choice.with((String) values[i], values[i + 1]);
        }
        return choice;
    }

    public static Choice<ControllerType> controller(String name, Object... values) {
        return choose(TYPES.controllers(), name, values);
    }

    public static Matrix gaussian(int rows, int columns, long seed) {
        Randomness random = Randomness.of(seed, "test");
        return Matrix.generate(rows, columns, (i, j) -> random.gaussian());
    }

    /** Another choice under a key of the setting. */
    public Lab with(Role role, String name, Object... values) {
        return new Lab(spec.with(role.key(), choose(role.types(TYPES), name, values)));
    }

    /** A plugin's type under a key of the setting. */
    public Lab with(Role role, Component plugin) {
        return new Lab(spec.with(role.key(), choose(role.types(TYPES.with(List.of(plugin))), plugin.name())));
    }

    public Lab system(String name, Object... values) {
        return with(Role.SYSTEM, name, values);
    }

    public Lab signal(String name, Object... values) {
        return with(Role.SIGNAL, name, values);
    }

    public Lab disturbance(String name, Object... values) {
        return with(Role.DISTURBANCE, name, values);
    }

    public Lab cost(String name, Object... values) {
        return with(Role.COST, name, values);
    }

    public Lab stabilizer(String name, Object... values) {
        return with(Role.STABILIZER, name, values);
    }

    public Lab model(String name, Object... values) {
        return with(Role.MODEL, name, values);
    }

    public Lab sensor(String name, Object... values) {
        return with(Role.SENSOR, name, values);
    }

    public Lab horizon(int horizon) {
        return new Lab(spec.withHorizon(horizon));
    }

    /** Plays a controller that has no type. */
    public static Trajectory play(Scenario scenario, Controller controller, StepObserver observer) {
        return Simulation.play(scenario, briefing -> ControllerPlayers.of(briefing, controller), observer);
    }

    public Scenario scenario() {
        return Scenario.of(spec);
    }

    public Outcome run(String controller, Object... values) {
        return Simulation.run(scenario(), controller(controller, values), StepObserver.NONE);
    }

    public double total(String controller, Object... values) {
        Outcome outcome = run(controller, values);
        return Objects.requireNonNull(outcome.trajectory(), outcome.message())
                .curve()
                .total();
    }

    /** The cost of each step. */
    public double[] costs(Choice<ControllerType> controller) {
        double[] costs = new double[spec.horizon()];
        Outcome outcome = Simulation.run(scenario(), controller, (t, cost, x, u, w, y) -> costs[t] = cost);
        assertThat(outcome.status()).as("%s", outcome.message()).isEqualTo(Status.OK);
        return costs;
    }

    public ComparatorResult solve(String comparator, Object... values) {
        return Comparators.solve(scenario(), choose(TYPES.comparators(), comparator, values), null);
    }

    /** Every w_t that a run meets, a row each. */
    public Matrix disturbances(Choice<ControllerType> controller) {
        List<double[]> met = new ArrayList<>();
        Simulation.run(scenario(), controller, (t, cost, x, u, w, y) -> met.add(w.clone()));
        return Matrix.of(met.toArray(double[][]::new));
    }

    /** Every w_t, a row each. */
    public Matrix disturbances() {
        SourceStream stream = scenario().parts().disturbances().stream();
        return Matrix.of(Stream.generate(() -> stream.next().clone())
                .limit(spec.horizon())
                .toArray(double[][]::new));
    }

    /** The runs of one scenario, as a {@link RunQueue} plays them. */
    public static void runAll(
            Scenario scenario, List<Choice<ControllerType>> choices, BiConsumer<Integer, Outcome> outcomes) {
        RunQueue queue = new RunQueue();
        queue.add(scenario, choices, outcomes);
        queue.flush();
    }
}
