package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.hindsight.ComparatorResult;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.hindsight.Policy;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.world.system.SystemType;
import org.regretlab.internal.world.system.Systems;

/** Every kind of world against every comparator, seen whole, through a sensor and through a wrong model. */
class WorldsTest {
    private static final int STEPS = 40;
    private static final Matrix A = Matrix.ofRowMajor(2, 2, 0.8, 0.3, -0.1, 0.7);
    private static final Matrix B = Matrix.column(0.2, 1);
    private static final Matrix OTHER = Matrix.ofRowMajor(2, 2, 0.5, -0.2, 0.3, 0.9);
    private static final Matrix C = Matrix.ofRowMajor(2, 2, 1, 0.5, 0, 2);
    private static final Matrix TARGETS = Lab.gaussian(STEPS / 2, 2, 7);
    private static final double LIMIT = 0.3;
    private static final Lab BASE = Lab.random(2, 1, STEPS, 3).system("matrices", "A", A, "B", B, "x0", "gaussian");

    /** The comparators, and the words in the reasons of those that do not apply. A dot stands for a number. */
    private static final List<String> COMPARATORS =
            List.of("lqr", "best-linear", "offline", "best-in-class", "best-dac");

    private static final String TABLE = """
            plain      .  .  .          .           .
            box        .  .  actuator   actuator    actuator
            reference  .  .  .          .           .
            switching  .  .  .          linear      linear
            drifting   .  .  .          linear      linear
            pendulum   .  .  linear     linear      linear
            cart-pole  .  .  linear     linear      linear
            adversary  .  .  .          .           .
            shaped     .  .  .          .           .
            forecast   .  .  .          .           .
            linear     .  .  quadratic  .           .
            """;

    private static Lab world(String kind) {
        return switch (kind) {
            case "box" -> BASE.with(Role.ACTUATOR, "box", "limit", LIMIT);
            case "reference" -> BASE.with(Role.REFERENCE, "file", "path", TARGETS);
            case "switching" -> BASE.signal(kind, "A", OTHER, "period", 7);
            case "drifting" -> BASE.signal(kind, "error", 0.2, "period", 13.0);
            case "pendulum" ->
                BASE.system(kind, "x0", Matrix.column(0.5, 0)).signal("native").disturbance("gaussian", "scale", 0.01);
            case "cart-pole" ->
                BASE.system(kind, "x0", Matrix.column(0, 0, 0.2, 0))
                        .signal("native")
                        .disturbance("gaussian", "scale", 0.002);
            case "adversary" -> BASE.disturbance(kind);
            case "shaped" ->
                BASE.disturbance("sinusoid", "gain", Matrix.column(1, 0), "plus", "gaussian", "plus.scale", 0.1);
            case "forecast" -> BASE.with(Role.FORECAST, "noisy", "steps", 3);
            case "linear" -> BASE.cost(kind, "state", 1.0, "control", -0.5);
            default -> BASE;
        };
    }

    private static Lab view(String kind, String view) {
        Lab lab = world(kind);
        return switch (view) {
            case "sensor" ->
                lab.sensor("matrix", "C", kind.equals("cart-pole") ? Matrix.identity(4) : C, "noise", 0.01);
            case "model" -> lab.model("perturbed", "error", 0.001);
            default -> lab;
        };
    }

    static Stream<Arguments> cells() {
        return TABLE.lines()
                .map(line -> List.of(line.split(" +")))
                .flatMap(row -> Stream.of("state", "sensor", "model")
                        .map(view -> Arguments.of(row.get(0), view, row.subList(1, row.size()))));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void eachCellIsACheckedNumberOrANullWithItsReason(String kind, String view, List<String> reasons) {
        Scenario scenario = view(kind, view).scenario();
        Choice<ControllerType> run = Lab.controller("grc", "m", 2, "eta", 0.01, "radius", 0.5);
        Map<String, Double> totals = new HashMap<>();
        for (int i = 0; i < COMPARATORS.size(); i++) {
            String name = COMPARATORS.get(i);
            boolean wrongModel = name.equals("best-in-class")
                    && view.equals("model")
                    && reasons.get(i).equals(".");
            Choice<ComparatorType> choice =
                    Lab.choose(Lab.TYPES.comparators(), name, "iterations", 15, "m", 2, "radius", 0.5);

            ComparatorResult found = Comparators.solve(scenario, choice, run);

            assertThat(found.failed()).as("%s: %s", name, found.note()).isFalse();
            if (reasons.get(i).equals(".") && !wrongModel) {
                assertThat(found.curve()).as("%s: %s", name, found.note()).isNotNull();
                totals.put(name, found.curve().total());
                assertThat(found.curve().total())
                        .as(name)
                        .isCloseTo(byDefinition(kind, found.policy()), withinPercentage(1e-8));
                assertMeetsTheRunsDisturbances(scenario, run, found.policy());
            } else {
                assertThat(found.curve()).as(name).isNull();
                assertThat(found.note()).contains(name + " needs", wrongModel ? "exact model" : reasons.get(i));
            }
        }

        // LQG corrects for a limit, as no fixed dynamic gain can.
        if (!(kind.equals("box") && view.equals("sensor"))) {
            assertThat(totals.get("best-linear")).isLessThan(totals.get("lqr"));
        }
        if (totals.containsKey("offline")) {
            assertThat(totals.values()).allMatch(total -> total >= totals.get("offline"));
        }
        if (totals.containsKey("best-in-class") && view.equals("sensor")) {
            double gained = totals.get("best-dac") - totals.get("best-in-class");
            assertThat(gained)
                    .as("only a forecast tells the two classes apart")
                    .matches(gain -> kind.equals("forecast") ? gain > 0.1 : gain == 0);
        }
        assertThat(Need.whyNoBound(scenario).isEmpty())
                .isEqualTo(!view.equals("model")
                        && List.of("plain", "shaped", "linear").contains(kind));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void aGroupsCostsAreThoseOfItsRunsAlone(String kind, String view, List<String> unused) {
        Scenario scenario = view(kind, view).scenario();
        List<Choice<ControllerType>> runs = IntStream.range(0, 18)
                .mapToObj(i ->
                        Lab.controller("grc", "m", 2, "eta", 0.002 * i, "optimizer", i < 9 ? "adagrad-norm" : "adam"))
                .toList();
        assertThat(PassPlanner.passes(scenario, runs, i -> {}))
                .extracting(List::size)
                .containsExactly(9, 9);

        Set<Double> totals = new HashSet<>();
        Lab.runAll(scenario, runs, (i, together) -> {
            Trajectory alone =
                    Simulation.run(scenario, runs.get(i), StepObserver.NONE).trajectory();
            assertThat(together.trajectory().curve().cumulative())
                    .isEqualTo(alone.curve().cumulative());
            assertThat(together.trajectory().saturated()).isEqualTo(alone.saturated());
            totals.add(alone.curve().total());
        });

        assertThat(totals).hasSizeGreaterThan(15);
    }

    /** The look-ahead, which the reference and the limit leave in force, against a learner that recovers each disturbance itself. */
    @ParameterizedTest
    @MethodSource("cells")
    void aPassAgreesWithTheLearnerPlayedStepByStep(String kind, String view, List<String> unused) {
        Lab lab = view(kind, view);
        Choice<ControllerType> choice = Lab.controller("grc", "m", 3, "eta", 0.02, "observer", "kalman");
        Scenario scenario = lab.stabilizer("lqr").scenario();
        Controller single = choice.type().create(Simulation.resolve(scenario, choice), scenario.model());

        assertThat(Simulation.run(scenario, choice, StepObserver.NONE)
                        .trajectory()
                        .curve()
                        .total())
                .isCloseTo(Lab.play(scenario, single, StepObserver.NONE).curve().total(), withinPercentage(1e-9));
    }

    /** The optimum's controls, each moved a little either way and played with no feedback, cost more. */
    @ParameterizedTest
    @CsvSource({"reference, state", "reference, sensor", "switching, state", "drifting, sensor"})
    void noControlSequenceNearTheOfflineOneIsCheaper(String kind, String view) {
        Lab lab = view(kind, view);
        ComparatorResult found = lab.solve("offline");
        List<Double> controls = new ArrayList<>();
        found.policy().play((t, cost, x, u, w, y) -> controls.add(u[0]));

        for (int moved = 0; moved < STEPS; moved++) {
            for (double by : new double[] {-1e-4, 1e-4}) {
                List<Double> other = new ArrayList<>(controls);
                other.set(moved, controls.get(moved) + by);
                Iterator<Double> next = other.iterator();
                Trajectory played = Lab.play(lab.scenario(), (x, w, u) -> u[0] = next.next(), StepObserver.NONE);
                assertThat(played.curve().total()).isGreaterThan(found.curve().total());
            }
        }
    }

    private static void assertMeetsTheRunsDisturbances(Scenario scenario, Choice<ControllerType> run, Policy policy) {
        List<double[]> ofRun = new ArrayList<>();
        List<double[]> ofPolicy = new ArrayList<>();
        Simulation.run(scenario, run, (t, cost, x, u, w, y) -> ofRun.add(w.clone()));
        policy.play((t, cost, x, u, w, y) -> ofPolicy.add(w.clone()));
        assertThat(ofPolicy).containsExactlyElementsOf(ofRun);
    }

    /** Checks each step of a play against the world's definition, and sums what it should have been charged. */
    private static double byDefinition(String kind, Policy policy) {
        Scenario scenario = policy.scenario();
        double[] total = new double[1];
        Matrix[] expected = {scenario.parts().initialState()};
        policy.play((t, cost, state, control, w, output) -> {
            Matrix x = Matrix.column(state);
            Matrix u = Matrix.column(control);
            Matrix y = Matrix.column(output);
            Matrix target = kind.equals("reference")
                    ? TARGETS.block(Math.min(t, STEPS / 2 - 1), 0, 1, 2).transpose()
                    : x.times(0);
            assertThat(x.minus(expected[0]).norm()).isLessThanOrEqualTo(1e-11 * (1 + x.norm()));
            assertThat(y.minus(scenario.outputMatrix().times(x).minus(target)).norm())
                    .isLessThan(scenario.seesState() ? 1e-12 : 0.1);
            assertThat(!kind.equals("box") || u.norm() <= LIMIT).isTrue();
            total[0] += kind.equals("linear")
                    ? output[0] + output[1] - 0.5 * control[0]
                    : y.norm() * y.norm() + u.norm() * u.norm();
            expected[0] = moved(kind, scenario, t, x, u).plus(Matrix.column(w));
        });
        return total[0];
    }

    private static Matrix moved(String kind, Scenario scenario, int t, Matrix x, Matrix u) {
        if (kind.equals("pendulum") || kind.equals("cart-pole")) {
            // The golden cases hold these equations to the oracle's.
            double[] next = new double[x.rows()];
            Choice<SystemType> system = scenario.spec().system();
            system.type()
                    .equations(system.settings())
                    .orElseThrow()
                    .step(t, x.toArray(), u.toArray(), new double[next.length], next);
            return Matrix.column(next);
        }
        if (kind.equals("drifting")) {
            LinearSystem far = Systems.perturbed(scenario, 0.2 * Math.sin(2 * Math.PI * t / 13), "world drift");
            return far.a().times(x).plus(far.b().times(u));
        }
        return (kind.equals("switching") && t / 7 % 2 == 1 ? OTHER : A).times(x).plus(B.times(u));
    }
}
