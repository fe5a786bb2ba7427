package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.learner.Learner;
import org.regretlab.internal.learner.LearnerConfig;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.world.Limits;

class SimulationTest {
    private static final Lab DOUBLING = Lab.random(1, 1, 200, 0)
            .system("matrices", "A", 2.0, "B", 1.0, "x0", 1.0)
            .disturbance("zero")
            .stabilizer("none");

    @Test
    void aRunDivergesAtTheFirstStateAboveTheLimit() {
        Outcome outcome = DOUBLING.run("zero");

        assertThat(outcome.status()).isEqualTo(Status.DIVERGED);
        assertThat(outcome.message()).contains("step 50", "1e15");
        assertThat(outcome.trajectory().maxStateNorm()).isEqualTo(0x1p50);
        assertThat(outcome.trajectory().curve().cumulative()).startsWith(5, 85).endsWith(Double.POSITIVE_INFINITY);
        assertThat(DOUBLING.horizon(50).run("zero").status()).isEqualTo(Status.OK);
    }

    @Test
    void aControlThatIsNotANumberDivergesEvenIfTheCostIgnoresIt() {
        Trajectory played = Lab.play(
                DOUBLING.cost("capped-reward").horizon(1).scenario(),
                (state, w, control) -> control[0] = Double.NaN,
                StepObserver.NONE);

        assertThat(played.divergedAt()).isZero();
        assertThat(played.maxControlNorm()).isInfinite();
    }

    @Test
    void aControllerThatThrowsBecomesAFailedRow() {
        ControllerType broken = new ControllerType() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public Controller create(Settings settings, Problem problem) {
                return (state, w, control) -> {
                    throw new IllegalStateException("no control today");
                };
            }
        };

        Outcome outcome = Simulation.run(DOUBLING.scenario(), Choice.of(broken), StepObserver.NONE);

        assertThat(outcome.status()).isEqualTo(Status.FAILED);
        assertThat(outcome.message()).contains("no control today");
        assertThat(outcome.trajectory()).isNull();
    }

    @Test
    void aControllerCannotChangeTheWorldThroughItsArguments() {
        Lab lab = Lab.random(3, 1, 40, 0).disturbance("ar1");
        Controller careless = (state, w, control) -> {
            Arrays.fill(state, 0);
            Arrays.fill(w, 0);
        };
        assertThat(Lab.play(lab.scenario(), careless, StepObserver.NONE).curve().total())
                .isEqualTo(lab.total("zero"));
    }

    @Test
    void faultsInAScenarioNameTheirKey() {
        Lab lab = Lab.random(3, 2, 10, 0);
        Map.of(
                        "system.B", lab.system("matrices", "A", Matrix.identity(3), "B", Matrix.zeros(2, 3)),
                        "system.x0", lab.system("random", "x0", Matrix.column(1, 2)),
                        "cost.Q", lab.cost("quadratic", "Q", Matrix.diagonal(1, 1, -1)),
                        "stabilizer", lab.system("matrices", "A", 2.0, "B", 0.0),
                        "signal", DOUBLING.signal("stu"),
                        "disturbance.path", lab.disturbance("file", "path", Matrix.zeros(9, 3)),
                        "cost.weights", lab.cost("varying", "weights", Matrix.zeros(10, 3)))
                .forEach((key, bad) -> assertThatThrownBy(bad::scenario)
                        .isInstanceOfSatisfying(
                                InputException.class,
                                fault -> assertThat(fault.key()).isEqualTo(key)));
    }

    /** The JIT removes the vectors' allocations when it gets to them, so the test waits for one clean stretch of steps. */
    @ParameterizedTest
    @CsvSource({
        "osc, linear, quadratic, adagrad-norm, direct, 1",
        "osc, relu, varying, adam, recursive, 2",
        "osc, stu, huber, ogd-sqrt, futurefill, 5",
        "gpc, linear, absolute, adagrad-norm, auto, 32"
    })
    void aStepAllocatesNothing(
            String learner, String signal, String cost, String optimizer, String convolution, int runs) {
        Scenario scenario =
                Lab.random(10, 4, Limits.HORIZON, 0).signal(signal).cost(cost).scenario();
        Choice<ControllerType> choice =
                Lab.controller(learner, "optimizer", optimizer, "convolution", convolution, "eta", 1e-3, "radius", 0.1);
        LearnerConfig config = ((LearnerType) choice.type()).config(Simulation.resolve(scenario, choice));
        Loop pass = new Loop(
                scenario, runs, briefing -> Learner.of(briefing, Collections.nCopies(runs, config)), StepObserver.NONE);
        Controller gain = (state, disturbance, control) -> control[0] = -0.001 * state[0];
        Loop episode = new Loop(scenario, 1, briefing -> ControllerPlayers.of(briefing, gain), StepObserver.NONE);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = 1;
        boolean alive = true;
        for (int t = 0; allocated > 0 && t < 5_000_000; ) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int end = t + 5000; t < end; t++) {
                alive &= pass.step(t) && episode.step(t);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(alive).isTrue();
        assertThat(allocated).isZero();
    }
}
