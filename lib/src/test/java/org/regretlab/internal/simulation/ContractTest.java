package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.hindsight.ComparatorResult;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.learner.BanditType;
import org.regretlab.internal.sweep.grid.Role;

/** What every type in the catalog must satisfy. A new type is tested as soon as it is listed. */
class ContractTest {
    private static final int STEPS = 90;
    private static final int SHORTER = 55;
    private static final Matrix NOISE = Lab.gaussian(STEPS, 3, 1);

    /** Values for parameters that have no default, and for those whose default depends on the horizon. */
    private static final Map<String, Object[]> SETTINGS = Map.of(
            "linear",
            new Object[] {"K", Lab.gaussian(2, 3, 2).times(0.005)},
            "gain",
            new Object[] {"K", Lab.gaussian(2, 3, 2).times(0.002)},
            "margin",
            new Object[] {"gamma", 0.2},
            "poles",
            new Object[] {"poles", Matrix.column(0.2, 0.4, 0.6)},
            "online-lq",
            new Object[] {"eta", 0.01},
            "file",
            new Object[] {"path", NOISE},
            "matrices",
            new Object[] {"A", Lab.gaussian(3, 3, 3).times(0.2), "B", Lab.gaussian(3, 2, 4)},
            "switching",
            new Object[] {"A", 0.5, "period", 7},
            "box",
            new Object[] {"limit", 0.05},
            "matrix",
            new Object[] {"C", Lab.gaussian(2, 3, 5), "noise", 0.1});

    /** Small sizes for the systems that have a choice of them. */
    private static final Map<String, Object[]> SIZES = Map.of("random", new Object[] {"states", 3, "controls", 2});

    record Case(String name, Function<Lab, Lab> world, Choice<ControllerType> controller) {
        double[] costs(Lab base) {
            return world.apply(base).costs(controller);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> everyType() {
        Choice<ControllerType> osc = Lab.controller("osc");
        return Stream.of(
                        Lab.TYPES.controllers().keySet().stream()
                                .map(name -> new Case(
                                        "controller " + name, lab -> lab, Lab.controller(name, settings(name)))),
                        Lab.TYPES.signals().keySet().stream()
                                .map(name -> new Case(
                                        "signal " + name,
                                        lab -> lab.signal(name, name.equals("linear") ? new Object[0] : settings(name)),
                                        osc)),
                        Stream.of(Role.ACTUATOR, Role.REFERENCE, Role.FORECAST)
                                .flatMap(role -> role.types(Lab.TYPES).keySet().stream()
                                        .map(name -> new Case(
                                                role.key() + " " + name,
                                                lab -> lab.with(role, name, settings(name)),
                                                osc))),
                        Lab.TYPES.disturbances().keySet().stream()
                                .map(name -> new Case(
                                        "disturbance " + name, lab -> lab.disturbance(name, settings(name)), osc)),
                        Lab.TYPES.costs().keySet().stream()
                                .map(name -> new Case(
                                        "cost " + name,
                                        lab -> lab.cost(
                                                name,
                                                name.equals("linear") ? new Object[] {"state", 1.0} : new Object[0]),
                                        osc)),
                        Lab.TYPES.systems().keySet().stream()
                                .map(name -> new Case(
                                        "system " + name,
                                        lab -> lab.system(name, SIZES.getOrDefault(name, settings(name))),
                                        osc.with("m", 20))),
                        Lab.TYPES.sensors().keySet().stream()
                                .map(name -> new Case(
                                        "sensor " + name,
                                        lab -> lab.sensor(name, settings(name)),
                                        Lab.controller("dsc"))),
                        Lab.TYPES.models().keySet().stream()
                                .map(name -> new Case("model " + name, lab -> lab.model(name, settings(name)), osc)),
                        Lab.TYPES.optimizers().keySet().stream()
                                .map(name -> new Case(
                                        "optimizer " + name,
                                        lab -> lab,
                                        osc.with("optimizer", name).with("eta", 1e-7))),
                        stabilizers()
                                .map(name -> new Case(
                                        "stabilizer " + name, lab -> lab.stabilizer(name, settings(name)), osc)))
                .flatMap(cases -> cases);
    }

    @ParameterizedTest
    @MethodSource("everyType")
    void theSameSeedGivesTheSameBitsAndAnotherSeedDoesNot(Case type) {
        double[] first = type.costs(lab(STEPS, 1));
        assertThat(type.costs(lab(STEPS, 2))).isNotEqualTo(first);
        assertThat(type.costs(lab(STEPS, 1))).isEqualTo(first);
    }

    @ParameterizedTest
    @MethodSource("everyType")
    void aLongerHorizonExtendsAShorterOne(Case type) {
        assertThat(type.costs(lab(STEPS, 1))).startsWith(type.costs(lab(SHORTER, 1)));
    }

    /** From step SHORTER on, the world's disturbances are changed, and then its costs. */
    @ParameterizedTest
    @MethodSource("everyType")
    void nothingUsesTheFuture(Case type) {
        Lab world = type.world.apply(lab(STEPS, 1));
        Matrix w = world.disturbances(type.controller);
        Lab shaken = world.disturbance(
                "file", "path", Matrix.generate(STEPS, w.columns(), (t, i) -> w.get(t, i) - (t < SHORTER ? 0 : 50)));
        // An adversary's run recovers its disturbances with other rounding than a recording's.
        Lab fixed = world.spec().reacts() ? world.disturbance("file", "path", w) : world;
        assertThat(controls(fixed, type)).containsExactly(controls(world, type), within(1e-9));
        // Of the disturbances, only these forecasts tell.
        int told = Set.of("forecast exact", "forecast noisy").contains(type.name) ? 1 : 0;
        assertAgreeOnlyBefore(SHORTER + 1 - told, controls(fixed, type), controls(shaken, type));

        if (type.name.startsWith("controller")) {
            IntFunction<double[]> dearerFrom = from -> controls(
                    world.cost("varying", "weights", Matrix.generate(STEPS, 2, (t, i) -> t < from ? 1 : 0.5 + i)),
                    type);
            assertThat(dearerFrom.apply(SHORTER)).startsWith(Arrays.copyOf(dearerFrom.apply(STEPS), 2 * (SHORTER + 1)));
        }
    }

    static Stream<String> stabilizers() {
        return Lab.TYPES.stabilizers().keySet().stream();
    }

    /** Only none, and a gain given for another system, may leave an unstable one as it is. */
    @ParameterizedTest
    @MethodSource("stabilizers")
    void aStabilizerStabilisesOrSaysThatItCannot(String name) {
        LinearSystem stable = lab(STEPS, 1).scenario().system();
        Lab unstable = lab(STEPS, 1)
                .system("matrices", "A", stable.a().times(1.4), "B", stable.b())
                .stabilizer(name, settings(name));
        if (name.equals("gain")) {
            assertThatThrownBy(unstable::scenario)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("stabilise");
            return;
        }
        Scenario scenario = unstable.scenario();
        assertThat(scenario.stabilizer().shape()).isEqualTo("2x3");
        assertThat(scenario.closedLoopRadius() < 1).isEqualTo(!name.equals("none"));
    }

    static Stream<String> comparators() {
        return Lab.TYPES.comparators().keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("comparators")
    void aComparatorsCostIsItsPolicysAndNeverUnderTheOfflineOptimum(String name) {
        Lab lab = lab(STEPS, 1);
        ComparatorResult found = solve(name, lab);
        List<Matrix> controls = new ArrayList<>();
        found.policy().play((t, cost, x, u, w, y) -> controls.add(Matrix.column(u)));

        assertThat(found.curve().total()).isCloseTo(costOf(controls, lab), withinPercentage(1e-9));
        assertThat(found.curve().cumulative())
                .isEqualTo(solve(name, lab).curve().cumulative())
                .isSorted();
        assertThat(found.curve().total())
                .isGreaterThanOrEqualTo(lab.solve("offline").curve().total())
                .isNotEqualTo(solve(name, lab(STEPS, 2)).curve().total());
        assertThat(found.diagnostics().keySet())
                .containsAll(Lab.TYPES.comparators().get(name).diagnostics());
    }

    /** Its needs are all that it needs: wherever they are met it is solved, and elsewhere it says why not. */
    @ParameterizedTest
    @MethodSource("comparators")
    void aComparatorIsSolvedWhereverItsNeedsAreMet(String name) {
        Choice<ComparatorType> choice = Lab.choose(Lab.TYPES.comparators(), name);
        everyType().filter(type -> !type.name.startsWith("controller")).forEach(type -> {
            Lab world = type.world.apply(lab(20, 1));
            Optional<String> excuse = choice.type().whyNot(choice.settings(), world.scenario());
            ComparatorResult found = solve(name, world);
            assertThat(found.failed()).as("%s: %s", type, found.note()).isFalse();
            if (name.equals("best-in-class") && world.scenario().linearCost()) {
                assertThat(found.note()).contains("give a radius");
                return;
            }
            assertThat(found.curve() == null).as("%s: %s", type, found.note()).isEqualTo(excuse.isPresent());
            excuse.ifPresent(reason -> assertThat(found.note()).isEqualTo(reason));
            assertThat(Comparators.estimate(world.scenario(), choice).seconds() > 0)
                    .isEqualTo(excuse.isEmpty());
        });
    }

    /** By the definition, for a linear plant and Q = R = I. */
    private static double costOf(List<Matrix> controls, Lab lab) {
        LinearSystem system = lab.scenario().system();
        Matrix w = lab.disturbances().transpose();
        Matrix x = lab.scenario().parts().initialState();
        double total = 0;
        for (int t = 0; t < STEPS; t++) {
            total += Math.pow(x.norm(), 2) + Math.pow(controls.get(t).norm(), 2);
            x = system.a().times(x).plus(system.b().times(controls.get(t))).plus(w.block(0, t, 3, 1));
        }
        return total;
    }

    private static ComparatorResult solve(String name, Lab lab) {
        Choice<ComparatorType> choice = Lab.choose(Lab.TYPES.comparators(), name);
        return Comparators.solve(lab.scenario(), choice, Lab.controller("grc", "m", 2));
    }

    private static void assertAgreeOnlyBefore(int steps, double[] one, double[] other) {
        assertThat(other).startsWith(Arrays.copyOf(one, 2 * steps)).isNotEqualTo(one);
    }

    /** The norms of the state and the control, in a pair for each step. */
    private static double[] controls(Lab lab, Case type) {
        double[] norms = new double[2 * STEPS];
        Outcome outcome = Simulation.run(lab.scenario(), type.controller, (t, cost, x, u, w, y) -> {
            norms[2 * t] = Vectors.norm(x);
            norms[2 * t + 1] = Vectors.norm(u);
        });
        assertThat(outcome.status()).as("%s", outcome.message()).isEqualTo(Status.OK);
        return norms;
    }

    private static Lab lab(int horizon, long seed) {
        return Lab.random(3, 2, horizon, seed);
    }

    private static Object[] settings(String name) {
        return Lab.TYPES.controllers().get(name) instanceof BanditType
                ? new Object[] {"hold", 3, "delay", 4}
                : SETTINGS.getOrDefault(name, new Object[0]);
    }
}
