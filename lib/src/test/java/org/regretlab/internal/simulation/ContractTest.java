package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;

/** What every controller, signal, disturbance and cost must satisfy. A new type is tested as soon as it is listed. */
class ContractTest {
    private static final int STEPS = 90;
    private static final int SHORTER = 55;
    private static final Matrix NOISE = Lab.gaussian(STEPS, 3, 1);

    /** Values for parameters that have no default, and for those whose default depends on the horizon. */
    private static final Map<String, Object[]> SETTINGS = Map.of(
            "linear", new Object[] {"K", Lab.gaussian(2, 3, 2).times(0.005)},
            "online-lq", new Object[] {"eta", 0.01},
            "file", new Object[] {"path", NOISE});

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
                                .map(name -> new Case("signal " + name, lab -> lab.signal(name), osc)),
                        Lab.TYPES.disturbances().keySet().stream()
                                .map(name -> new Case(
                                        "disturbance " + name, lab -> lab.disturbance(name, settings(name)), osc)),
                        Lab.TYPES.costs().keySet().stream()
                                .map(name -> new Case("cost " + name, lab -> lab.cost(name), osc)))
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
        Matrix w = world.disturbances();
        Lab shaken = world.disturbance(
                "file", "path", Matrix.generate(STEPS, 3, (t, i) -> w.get(t, i) - (t < SHORTER ? 0 : 50)));
        assertAgreeOnlyBefore(SHORTER + 1, controls(world, type), controls(shaken, type));

        if (type.name.startsWith("controller")) {
            IntFunction<double[]> dearerFrom = from -> controls(
                    world.cost("varying", "weights", Matrix.generate(STEPS, 2, (t, i) -> t < from ? 1 : 0.5 + i)),
                    type);
            assertThat(dearerFrom.apply(SHORTER)).startsWith(Arrays.copyOf(dearerFrom.apply(STEPS), 2 * (SHORTER + 1)));
        }
    }

    private static void assertAgreeOnlyBefore(int steps, double[] one, double[] other) {
        assertThat(other).startsWith(Arrays.copyOf(one, 2 * steps)).isNotEqualTo(one);
    }

    /** The norms of the state and the control, in a pair for each step. */
    private static double[] controls(Lab lab, Case type) {
        double[] norms = new double[2 * STEPS];
        Outcome outcome = Simulation.run(lab.scenario(), type.controller, (t, cost, stateNorm, controlNorm) -> {
            norms[2 * t] = stateNorm;
            norms[2 * t + 1] = controlNorm;
        });
        assertThat(outcome.status()).as("%s", outcome.message()).isEqualTo(Status.OK);
        return norms;
    }

    private static Lab lab(int horizon, long seed) {
        return Lab.random(3, 2, horizon, seed);
    }

    private static Object[] settings(String name) {
        return SETTINGS.getOrDefault(name, new Object[0]);
    }
}
