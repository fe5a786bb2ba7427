package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Disturbance;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Signal;
import org.regretlab.api.SignalType;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.kernel.WarmUp;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.SingleLearner;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.signal.GroupSignalType;

@Tag("kernels")
class LockstepTest {
    private static final Lab SMALL = Lab.random(5, 3, 70, 1).stabilizer("lqr");

    /** A plugin's plant with a memory of its own, which refuses large inputs. */
    private static final SignalType FUSE = new SignalType() {
        @Override
        public String name() {
            return "fuse";
        }

        @Override
        public Signal create(Settings settings, LinearSystem system) {
            return () -> {
                double[] earlier = new double[system.states()];
                return (state, input, next) -> {
                    if (Vectors.norm(input) > 1e4) {
                        throw new IllegalStateException("the fuse has blown");
                    }
                    Arrays.setAll(next, i -> 0.3 * state[i] + 0.1 * earlier[i] + input[i]);
                    Vectors.copy(state, earlier);
                };
            };
        }
    };

    private static final Lab FUSED = SMALL.stabilizer("none").with(Role.SIGNAL, FUSE);

    /** Until they are compiled, the vector kernels are too slow for so many runs. */
    @BeforeAll
    static void warmUp() {
        WarmUp.ensure();
    }

    static Stream<Named<Lab>> worlds() {
        return Stream.of(
                Named.of("linear", SMALL),
                Named.of("one state", Lab.random(1, 1, 70, 2)),
                Named.of("large", Lab.random(81, 13, 70, 3).stabilizer("lqr")),
                Named.of("relu, huber", SMALL.signal("relu", "leak", 0.2).cost("huber")),
                Named.of("stu, varying", SMALL.signal("stu").cost("varying", "period", 7)),
                Named.of("diagonal Q", SMALL.cost("quadratic", "Q", Matrix.diagonal(1, 2, 3, 4, 5), "R", 0.5)),
                Named.of("wrong model", SMALL.model("perturbed")),
                Named.of("sensor", SMALL.sensor("random", "noise", 0.3)),
                Named.of("sensor, no observer", SMALL.stabilizer("none").sensor("random", "noise", 0.3)),
                Named.of(
                        "sensor, wrong model",
                        SMALL.sensor("random", "noise", 0.3).model("perturbed")),
                Named.of("plugin", FUSED));
    }

    /** The groups are made here, so that they do not depend on what the planner thinks is fast. */
    @ParameterizedTest
    @MethodSource("worlds")
    void aRunHasTheSameBitsAloneAndInAnyGroup(Lab lab) {
        Scenario scenario = lab.scenario();
        String spectral = scenario.seesState() ? "osc" : "dsc";
        String lags = scenario.seesState() ? "gpc" : "grc";
        List<String> rules = List.of("adagrad-norm", "ogd", "ogd-sqrt");
        List<LearnerRun> runs = IntStream.range(0, 27)
                .mapToObj(i -> config(
                        scenario,
                        Lab.controller(i < 19 ? spectral : lags, "m", i < 12 ? 6 : 3, "optimizer", rules.get(i % 3))
                                .with("eta", (i % 3 == 0 ? 1e-3 : 1e-7) * (1 + i))
                                .with("radius", i % 4 == 1 ? (Object) 1e-3 : "none")))
                .toList();
        List<List<Object>> alone =
                runs.stream().map(run -> bits(pass(List.of(run)).get(0))).toList();
        assertThat(alone).doesNotHaveDuplicates();

        for (int[] range : new int[][] {{0, 27}, {0, 12}, {3, 5}, {10, 15}, {11, 27}}) {
            assertThat(pass(runs.subList(range[0], range[1])).stream().map(LockstepTest::bits))
                    .as(Arrays.toString(range))
                    .containsExactlyElementsOf(alone.subList(range[0], range[1]));
        }
    }

    @ParameterizedTest
    @CsvSource({"linear", "relu"})
    void aBanditHasTheSameBitsAloneAndInAGroup(String signal) {
        Scenario scenario =
                SMALL.signal(signal).with(Role.FORECAST, "exact", "steps", 2).scenario();
        List<Choice<ControllerType>> bandits = IntStream.range(0, 11)
                .mapToObj(i -> Lab.controller("bpc", "m", 3, "hold", 1 + i % 4, "delay", 1 + i % 3)
                        .with("eta", i == 5 ? 1e300 : 0.01 * (1 + i)))
                .toList();

        assertThat(PassPlanner.passes(scenario, bandits, i -> {})).anyMatch(pass -> pass.size() > 1);
        assertThat(assertAsAlone(scenario, bandits).get(5).status()).isEqualTo(Status.DIVERGED);
    }

    static Stream<Named<Lab>> mixedWorlds() {
        Lab tiny = Lab.random(3, 2, 70, 1).stabilizer("lqr");
        return Stream.of(
                Named.of("linear", tiny),
                Named.of("one system", tiny.system("double-integrator")),
                Named.of("one state", Lab.random(1, 1, 70, 2)),
                Named.of("no stabiliser", tiny.stabilizer("none")),
                Named.of("relu, huber", tiny.signal("relu", "leak", 0.2).cost("huber")),
                Named.of("diagonal Q", tiny.cost("quadratic", "Q", Matrix.diagonal(1, 2, 3), "R", 0.5)),
                Named.of(
                        "box, reference",
                        tiny.with(Role.ACTUATOR, "box", "limit", 0.4).with(Role.REFERENCE, "sinusoid")),
                Named.of("sensor", tiny.sensor("random", "noise", 0.3)),
                Named.of(
                        "sensor, wrong model",
                        tiny.sensor("random", "noise", 0.3).model("perturbed")));
    }

    /** Some runs of a seed share their features, one diverges, and the queue is flushed after every so many seeds. */
    @ParameterizedTest
    @MethodSource("mixedWorlds")
    void aRunHasTheSameBitsAmongThoseOfOtherScenarios(Lab lab) {
        List<Scenario> seeds = seeds(lab, 11);
        String spectral = seeds.get(0).seesState() ? "osc" : "dsc";
        List<Choice<ControllerType>> sweep = List.of(
                Lab.controller(spectral, "m", 6, "h", 2, "eta", 0.01),
                Lab.controller(spectral, "m", 6, "h", 2, "eta", 0.02, "radius", 0.01),
                Lab.controller(spectral, "m", 4, "h", 2, "eta", 1e200, "optimizer", "ogd"),
                Lab.controller("grc", "m", 3));
        List<LearnerRun> mixed =
                seeds.stream().map(seed -> config(seed, sweep.get(3))).toList();
        assertThat(mixed.stream()
                        .map(run -> PassPlanner.sharedShape(List.of(run)).orElseThrow())
                        .distinct())
                .hasSizeLessThan(4);

        Map<List<Integer>, Object> alone = new HashMap<>();
        for (int i = 0; i < seeds.size() * sweep.size(); i++) {
            alone.put(
                    List.of(i / 4, i % 4), bits(Simulation.run(seeds.get(i / 4), sweep.get(i % 4), StepObserver.NONE)));
        }
        for (int task : new int[] {2, 5, 11}) {
            Map<List<Integer>, Object> together = new HashMap<>();
            queued(seeds, sweep, task).forEach((run, outcome) -> together.put(run, bits(outcome)));
            assertThat(together).as("tasks of %d", task).isEqualTo(alone);
        }
    }

    @Test
    void aScenariosFaultSparesTheOthersOfItsPass() {
        DisturbanceType brittle = new DisturbanceType() {
            @Override
            public String name() {
                return "brittle";
            }

            @Override
            public Disturbance create(Settings settings, Problem problem) {
                boolean breaks = ((Scenario) problem).spec().seed() == 2;
                return (t, random, w) -> {
                    assertThat(breaks && t == 40).as("broken").isFalse();
                    w[0] = random.gaussian();
                };
            }
        };
        Lab lab = SMALL.system("double-integrator").with(Role.DISTURBANCE, brittle);

        assertThat(queued(seeds(lab, 5), descents(1e-5), 5))
                .hasSize(5)
                .allSatisfy((run, outcome) ->
                        assertThat(outcome.status()).isEqualTo(run.get(0) == 2 ? Status.FAILED : Status.OK));
    }

    @Test
    void scenariosWhoseCostsOrPlantsHaveDrawsOfTheirOwnStayApart() {
        assertThat(Stream.of(SMALL.cost("varying"), SMALL.signal("stu"), FUSED, SMALL.with(Role.FORECAST, "exact")))
                .noneMatch(lab -> lab.scenario().mixes());
    }

    private static List<Scenario> seeds(Lab lab, int count) {
        return IntStream.range(0, count)
                .mapToObj(seed -> Scenario.of(
                        new ScenarioSpec(lab.spec().parts(), lab.spec().horizon(), seed)))
                .toList();
    }

    /** By the indices of the scenario and the config. */
    private static Map<List<Integer>, Outcome> queued(
            List<Scenario> scenarios, List<Choice<ControllerType>> sweep, int task) {
        Map<List<Integer>, Outcome> outcomes = new HashMap<>();
        RunQueue queue = new RunQueue();
        for (int i = 0; i < scenarios.size(); i++) {
            int scenario = i;
            queue.add(
                    scenarios.get(i),
                    sweep,
                    (config, outcome) -> assertThat(outcomes.put(List.of(scenario, config), outcome))
                            .isNull());
            if ((i + 1) % task == 0 || i + 1 == scenarios.size()) {
                queue.flush();
            }
        }
        return outcomes;
    }

    /** Resuming plays a part of a sweep's runs, and widening plays more of them. */
    @ParameterizedTest
    @CsvSource({"linear", "relu"})
    void regroupingASweepChangesNoOutcome(String signal) {
        Scenario scenario = SMALL.signal(signal).scenario();
        List<Choice<ControllerType>> sweep = new ArrayList<>();
        for (int i = 1; i <= 18; i++) {
            sweep.add(Lab.controller("osc", "h", 4, "eta", 0.001 * i));
            sweep.add(Lab.controller("osc", "h", 5, "eta", 0.001 * i));
            sweep.add(
                    Lab.controller("grc", "m", 3, "eta", 0.001 * i, "optimizer", i % 2 == 0 ? "adam" : "adagrad-norm"));
        }
        sweep.add(Lab.controller("lqr"));
        sweep.add(Lab.controller("gpc", "m", 1_000_001));
        assertThat(PassPlanner.passes(scenario, sweep, i -> {})).anyMatch(pass -> pass.size() > 8);

        assertAsAlone(scenario, sweep);
        Collections.shuffle(sweep, new Random(1));
        assertAsAlone(scenario, sweep.subList(0, 20));
    }

    @ParameterizedTest
    @CsvSource({"linear, quadratic", "relu, quadratic", "stu, huber"})
    void aDivergingNeighbourChangesNothing(String signal, String cost) {
        List<Outcome> outcomes = assertAsAlone(
                SMALL.signal(signal).cost(cost).scenario(), descents(1e-5, 1e300, 2e-5, 1e16, 3e-5, 1e150, 4e-5, 5e-5));

        assertThat(outcomes)
                .extracting(outcome -> outcome.status().text())
                .containsExactly("ok", "diverged", "ok", "diverged", "ok", "diverged", "ok", "ok");
    }

    @Test
    void aFailingNeighbourChangesNothing() {
        List<Outcome> outcomes =
                assertAsAlone(FUSED.scenario(), descents(1e-6, 2e-6, 1e3, 3e-6, 4e-6, 5e-6, 6e-6, 7e-6));

        assertThat(outcomes.get(2).message()).contains("the fuse has blown");
        assertThat(outcomes)
                .filteredOn(outcome -> outcome.status() == Status.OK)
                .hasSize(7);
    }

    /** A fault that no run would have met alone is a fault of the product, and must show. */
    @Test
    void aFaultOfTheWholePassIsNotHidden() {
        GroupSignalType loner = new GroupSignalType() {
            @Override
            public String name() {
                return "loner";
            }

            @Override
            public GroupSignal create(Settings settings, Problem truth) {
                return new GroupSignal() {
                    @Override
                    public Set<Trait> traits() {
                        return Set.of();
                    }

                    @Override
                    public GroupDynamics start(RunGroup group) {
                        return (t, state, control, next) ->
                                assertThat(group.runs).as("company").isOne();
                    }
                };
            }
        };
        List<Outcome> outcomes = new ArrayList<>();

        Lab.runAll(
                SMALL.with(Role.SIGNAL, loner).scenario(),
                descents(1, 2, 3, 4, 5, 6, 7, 8),
                (i, outcome) -> outcomes.add(outcome));

        assertThat(outcomes)
                .hasSize(8)
                .allSatisfy(outcome -> assertThat(outcome.message()).contains("company"));
    }

    /** Whatever w_t is, in the middle of a block or at either end, no control up to step t knows of it. */
    @ParameterizedTest
    @CsvSource({"osc, 15", "osc, 16", "gpc, 21", "dsc, 30", "grc, 31"})
    void lookingAheadIsNotKnowledge(String learner, int changed) {
        Lab lab = List.of("osc", "gpc").contains(learner) ? SMALL : SMALL.sensor("random", "noise", 0.1);
        Matrix w = lab.disturbances();
        List<double[]> before = controls(lab, learner);
        for (double shock : new double[] {50, 1e300}) {
            List<double[]> after = controls(
                    lab.disturbance(
                            "file", "path", Matrix.generate(70, 5, (t, i) -> t == changed ? shock : w.get(t, i))),
                    learner);

            assertThat(after.subList(0, changed + 1)).containsExactlyElementsOf(before.subList(0, changed + 1));
            if (shock == 50) {
                assertThat(after.get(changed + 1)).isNotEqualTo(before.get(changed + 1));
            }
        }
    }

    /** A {@link SingleLearner} is shown nothing before its time, and recovers the disturbances itself. */
    @ParameterizedTest
    @MethodSource("worlds")
    void aPassAgreesWithTheLearnerPlayedStepByStep(Lab lab) {
        Scenario scenario = lab.scenario();
        for (String name : scenario.seesState() ? List.of("osc", "grc") : List.of("dsc")) {
            Choice<ControllerType> choice = Lab.controller(name, "m", 6, "eta", 0.01, "radius", 0.02);
            SingleLearner single =
                    ((LearnerType) choice.type()).create(Simulation.resolve(scenario, choice), scenario.model());
            double total = Lab.play(scenario, single, StepObserver.NONE).curve().total();
            WeightReader reader = new WeightReader();
            Outcome watched = Simulation.run(scenario, choice, reader);

            assertThat(watched.trajectory().curve().total() / total).isBetween(1 - 1e-12, 1 + 1e-12);
            assertThat(reader.weights.get().minus(single.weights()).norm()).isLessThan(1e-12);
            assertThat(reader.largest).isBetween(1e-3, 0.02 * (1 + 1e-12));
            assertThat(bits(watched))
                    .as("reading the weights changes no bit")
                    .isEqualTo(bits(Simulation.run(scenario, choice, StepObserver.NONE)));
        }
    }

    @Test
    void runsShareTheirPassesTimeByTheStepsThatTheyPlayed() {
        Scenario scenario = SMALL.horizon(4000).scenario();
        List<LearnerRun> runs = descents(1e-6, 2e-6, 1e16).stream()
                .map(run -> config(scenario, run))
                .toList();

        double start = CpuClock.seconds();
        List<Trajectory> played = pass(runs);
        double whole = CpuClock.seconds() - start;

        assertThat(played.get(0).cpuSeconds())
                .isPositive()
                .isEqualTo(played.get(1).cpuSeconds());
        assertThat(played.get(2).cpuSeconds()).isLessThan(played.get(0).cpuSeconds() / 100);
        assertThat(played.stream().mapToDouble(Trajectory::cpuSeconds).sum()).isLessThanOrEqualTo(whole);
    }

    @Test
    void passesKeepControllersApartAndAreBoundedByMemory() {
        List<Choice<ControllerType>> mixed = Stream.of("osc", "gpc")
                .flatMap(name -> IntStream.range(0, 40).mapToObj(i -> Lab.controller(name, "m", 8, "eta", 0.01 * i)))
                .toList();
        assertThat(PassPlanner.passes(SMALL.scenario(), mixed, i -> {}))
                .extracting(List::size)
                .containsExactly(32, 8, 32, 8);

        List<Choice<ControllerType>> huge = Collections.nCopies(16, Lab.controller("gpc", "m", 300_000));
        assertThat(PassPlanner.passes(SMALL.scenario(), huge, i -> {})).hasSize(16);
    }

    private static final class WeightReader implements StepObserver {
        private Supplier<Matrix> weights;
        private double largest;

        @Override
        public void learning(Supplier<Matrix> current) {
            weights = current;
        }

        @Override
        public void step(int t, double cost, double[] state, double[] control, double[] disturbance, double[] output) {
            largest = Math.max(largest, weights.get().norm());
        }
    }

    private static List<double[]> controls(Lab lab, String learner) {
        List<double[]> controls = new ArrayList<>();
        Simulation.run(
                lab.scenario(), Lab.controller(learner, "m", 6), (t, cost, x, u, w, y) -> controls.add(u.clone()));
        return controls;
    }

    private static List<Choice<ControllerType>> descents(double... etas) {
        return Arrays.stream(etas)
                .mapToObj(eta -> Lab.controller("osc", "m", 6, "optimizer", "ogd", "eta", eta))
                .toList();
    }

    private static List<Outcome> assertAsAlone(Scenario scenario, List<Choice<ControllerType>> choices) {
        Outcome[] together = new Outcome[choices.size()];
        Lab.runAll(scenario, choices, (i, outcome) -> {
            assertThat(together[i]).as("each outcome comes once").isNull();
            together[i] = outcome;
        });
        for (int i = 0; i < together.length; i++) {
            assertThat(bits(together[i])).isEqualTo(bits(Simulation.run(scenario, choices.get(i), StepObserver.NONE)));
        }
        return List.of(together);
    }

    private static LearnerRun config(Scenario scenario, Choice<ControllerType> choice) {
        return new LearnerRun(scenario, 0, (LearnerType) choice.type(), Simulation.resolve(scenario, choice));
    }

    private static List<Trajectory> pass(List<LearnerRun> runs) {
        return Simulation.learn(runs, StepObserver.NONE).stream()
                .map(Outcome::trajectory)
                .toList();
    }

    /** All but the time. */
    private static List<Object> bits(Outcome outcome) {
        return Arrays.asList(
                outcome.status(),
                outcome.message(),
                outcome.values(),
                outcome.trajectory() == null ? null : bits(outcome.trajectory()));
    }

    private static List<Object> bits(Trajectory played) {
        return List.of(
                Arrays.stream(played.curve().cumulative()).boxed().toList(),
                played.divergedAt(),
                played.maxStateNorm(),
                played.maxControlNorm());
    }
}
