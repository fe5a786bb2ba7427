package org.regretlab.internal.control.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.api.Controller;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Riccati;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.sweep.grid.Role;

@Tag("kernels")
class MpcTest {
    private static final Lab LAB = Lab.random(3, 2, 80, 1);
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Test
    void withNoLimitAndNoForecastItIsLqr() {
        double[] lqr = LAB.costs(Lab.controller("lqr"));

        assertThat(LAB.costs(Lab.controller("mpc"))).isEqualTo(lqr);
        assertThat(LAB.with(Role.FORECAST, "exact", "steps", 5).costs(Lab.controller("mpc", "trust", 0.0)))
                .containsExactly(lqr, within(1e-10));
        assertThat(LAB.with(Role.ACTUATOR, "box", "limit", 1e6).costs(Lab.controller("mpc")))
                .containsExactly(lqr, within(1e-10));
    }

    /** The run ends at rest, since offline knows when it ends, and a plan does not. */
    @Test
    void withAForecastOfTheWholeRunItApproachesOffline() {
        Matrix w = Blocks.above(Lab.gaussian(40, 3, 1), Matrix.zeros(120, 3));
        Lab lab = LAB.horizon(160).disturbance("file", "path", w);
        double offline = lab.solve("offline").curve().total();

        double[] excess = IntStream.of(160, 4, 2, 1)
                .mapToDouble(steps ->
                        lab.with(Role.FORECAST, "exact", "steps", steps).total("mpc") / offline - 1)
                .toArray();
        assertThat(excess).isSorted();
        assertThat(excess[0]).isCloseTo(0, within(1e-9));
        assertThat(excess[3]).isGreaterThan(1e-3);
    }

    static Stream<Named<Lab>> boxes() {
        LinearSystem stable = LAB.scenario().system();
        Lab unstable = LAB.system("matrices", "A", stable.a().times(1.3), "B", stable.b());
        return Stream.of(
                Named.of("tight", LAB.with(Role.ACTUATOR, "box", "limit", 0.2)),
                Named.of("one side", LAB.with(Role.ACTUATOR, "box", "low", 0.0)),
                Named.of(
                        "a stuck control",
                        LAB.with(Role.ACTUATOR, "box", "low", Matrix.column(0.1, -1), "high", Matrix.column(0.1, 0.3))),
                Named.of("unstable", unstable.with(Role.ACTUATOR, "box", "limit", 1.0)),
                Named.of("free controls", LAB.cost("quadratic", "R", 0.0).with(Role.ACTUATOR, "box", "limit", 0.5)),
                Named.of("boeing", LAB.system("boeing-747").with(Role.ACTUATOR, "box", "limit", 1.0)));
    }

    /** Each state and forecast is new, so the forces that the last plan leaves are a bad start. */
    @ParameterizedTest
    @MethodSource("boxes")
    void aPlanUnderABoxMeetsTheKktConditions(Lab lab) {
        int steps = 12;
        Problem problem =
                lab.with(Role.FORECAST, "exact", "steps", 7).scenario().model();
        Controller mpc = Mpc.TYPE.create(Settings.of(Map.of("steps", steps, "trust", 0.8)), problem);
        int d = problem.system().states();
        int n = problem.system().controls();
        int held = 0;
        for (int trial = 0; trial < 40; trial++) {
            Matrix w = Blocks.above(Lab.gaussian(7, d, trial), Matrix.zeros(steps, d));
            Matrix x = Lab.gaussian(d, 1, 100 + trial);
            double[] plan = new double[n * steps];
            mpc.foresee(IntStream.range(0, 7)
                    .mapToObj(i -> w.block(i, 0, 1, d).toArray())
                    .toArray(double[][]::new));
            mpc.act(x.toArray(), new double[d], plan);

            double[] slopes = gradient(problem, x, Matrix.ofRowMajor(steps, n, plan), w.times(0.8));
            double rounding = 1e-9 * (1 + Vectors.norm(slopes));
            for (int i = 0; i < plan.length; i++) {
                double low = problem.controlLow()[i % n];
                double high = problem.controlHigh()[i % n];
                assertThat(plan[i]).isBetween(low, high);
                assertThat(slopes[i]).isBetween(plan[i] == high ? -NONE : -rounding, plan[i] == low ? NONE : rounding);
                held += plan[i] == low || plan[i] == high ? 1 : 0;
            }
        }
        assertThat(held).isBetween(40, 39 * n * steps);
        assertThat(mpc.warning()).isEmpty();
    }

    /** Half the gradient of a plan's cost, by the adjoint of the open loop. */
    private static double[] gradient(Problem problem, Matrix start, Matrix plan, Matrix w) {
        Matrix a = problem.system().a();
        Matrix b = problem.system().b();
        List<Matrix> states = new ArrayList<>(List.of(start));
        for (int i = 0; i < plan.rows(); i++) {
            states.add(a.times(states.get(i)).plus(b.times(row(plan, i))).plus(row(w, i)));
        }
        Matrix adjoint = Riccati.solve(a, b, problem.stateWeight(), problem.controlWeight())
                .x()
                .times(states.get(plan.rows()));
        Matrix slopes = Matrix.zeros(0, 1);
        for (int i = plan.rows() - 1; i >= 0; i--) {
            slopes = Blocks.above(
                    problem.controlWeight()
                            .times(row(plan, i))
                            .plus(b.transpose().times(adjoint)),
                    slopes);
            adjoint = problem.stateWeight()
                    .times(states.get(i))
                    .plus(a.transpose().times(adjoint));
        }
        return slopes.toArray();
    }

    private static Matrix row(Matrix rows, int i) {
        return rows.block(i, 0, 1, rows.columns()).transpose();
    }

    /** The state runs away, so the best plan is at the limit throughout, as LQR's control is. Scalar kernels happen to find it. */
    @Test
    void aPlanThatIsLostInRoundingIsReported() {
        Lab lab = LAB.system("matrices", "A", 2.0, "B", 1.0, "x0", 5.0)
                .horizon(20)
                .with(Role.ACTUATOR, "box", "limit", 1.0);
        Outcome outcome = lab.run("mpc", "steps", 60);

        assertThat(outcome.trajectory().curve().total()).isEqualTo(lab.total("lqr"));
        if (Kernels.vectorized()) {
            assertThat(outcome.message()).contains("lost in rounding", "lower steps");
        }
        assertThat(outcome.trajectory().saturated()).isZero();
    }

    @Test
    void refusesWhatItCannotPlan() {
        assertThat(LAB.cost("huber").run("mpc").message()).contains("mpc is derived for a quadratic cost");
        assertThat(LAB.sensor("random").run("mpc").message()).contains("mpc needs the whole state");
        assertThat(LAB.with(Role.ACTUATOR, "box", "limit", 1.0)
                        .run("mpc", "steps", 1001)
                        .message())
                .contains("give at most 1000 steps");
    }
}
