package org.regretlab.internal.control.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.model.Forecaster;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.world.Limits;
import org.regretlab.internal.world.Players;

/**
 * Model predictive control: plan the next steps as if the forecasts were true, play the plan's first control, and plan again.
 * The plan ends with LQR's cost to go, as in Yu, Shi, Chung, Yue and Wierman, <i>The Power of Predictions in Online
 * Control</i> (2020). It scales the forecasts by {@code trust}, which is the λ of Li, Yang, Qu, Shi, Yu, Wierman and Low,
 * <i>Robustness and Consistency in Linear Quadratic Control with Untrusted Predictions</i> (2022).
 *
 * <p>With no limit the best plan is linear in the state and the forecasts, so a step is one product. Any other plan costs more by a
 * fixed quadratic form in the difference, so under a box the best is the nearest one in that form: {@link BoxedPlan} finds it.
 */
public final class Mpc implements Controller {
    static final ControllerType TYPE = new Type();

    private static final String STEPS = "steps";
    private static final String TRUST = "trust";

    private final Kernels kernels = Kernels.create();
    private final int states;

    /** The state and then the forecasts. Those past the plan's end have no gain. */
    private final Block known;

    /** From those to the best plan with no limit. Only a box needs more of it than the first control. */
    private final Block gains;

    private final double[] plan;
    private final @Nullable BoxedPlan box;
    private int inexact;

    private Mpc(Problem problem, Regulator lqr, int steps, double trust) {
        int d = problem.system().states();
        Matrix ahead = lqr.feedforward(lqr.value().times(trust), Math.min(steps, problem.forecastSteps()));
        this.states = d;
        this.known = new Block(1, d * (1 + problem.forecastSteps()));
        if (isLimited(problem)) {
            Matrix all = rollOut(problem, lqr, steps, ahead, trust);
            int inputs = d + ahead.columns();
            Matrix changes = all.block(0, inputs, all.rows(), all.rows());
            this.gains = Block.of(all.block(0, 0, all.rows(), inputs));
            this.box = new BoxedPlan(
                    Block.product(changes, changes.transpose()), problem.controlLow(), problem.controlHigh());
        } else {
            this.gains = Block.of(Blocks.beside(lqr.gain(), ahead));
            this.box = null;
        }
        this.plan = new double[gains.rows];
    }

    /**
     * The plan's controls, one above another. They are linear in the state, the forecasts, and each step's deviations of unit cost
     * from the best control. With G for those last columns, the form's inverse is G Gᵀ.
     */
    private static Matrix rollOut(Problem problem, Regulator lqr, int steps, Matrix ahead, double trust) {
        int d = problem.system().states();
        int n = problem.system().controls();
        int inputs = d + ahead.columns();
        Matrix unit = Decompositions.solve(Symmetric.root(lqr.curvature()), Matrix.identity(n));
        Matrix state = placed(Matrix.identity(d), 0, inputs + n * steps);
        List<Matrix> rows = new ArrayList<>();
        for (int i = 0; i < steps; i++) {
            Matrix push = Blocks.beside(placed(ahead, d * (1 + i), inputs), placed(unit, n * i, n * steps));
            Matrix shock = placed(Matrix.identity(d).times(trust), d * (1 + i), inputs);
            rows.add(Block.product(lqr.gain(), state).plus(push));
            state = Block.product(lqr.closedLoop(), state)
                    .plus(Block.product(problem.system().b(), push))
                    .plus(placed(shock, 0, state.columns()));
        }
        return Matrix.generate(
                n * steps, state.columns(), (i, j) -> rows.get(i / n).get(i % n, j));
    }

    /** Zeros of this width, but for as much of a block as fits from a column on. */
    private static Matrix placed(Matrix block, int from, int width) {
        return Matrix.generate(
                block.rows(), width, (i, j) -> j >= from && j - from < block.columns() ? block.get(i, j - from) : 0);
    }

    private static boolean isLimited(Problem problem) {
        return DoubleStream.concat(Arrays.stream(problem.controlLow()), Arrays.stream(problem.controlHigh()))
                .anyMatch(Double::isFinite);
    }

    @Override
    public void foresee(double[][] forecasts) {
        for (int i = 0; i < forecasts.length; i++) {
            System.arraycopy(forecasts[i], 0, known.data, known.at(0) + states * (1 + i), states);
        }
    }

    @Override
    public void act(double[] state, double[] disturbance, double[] control) {
        System.arraycopy(state, 0, known.data, known.at(0), states);
        Vectors.copy(plan(), control);
    }

    /** The same steps for a group of one, with no copies and no recovered disturbance. */
    public Players players(Forecaster forecaster) {
        return (t, output, control) -> {
            output.read(0, 0, known.data, known.at(0));
            forecaster.write(t, known.data, known.at(0) + states);
            control.set(plan());
        };
    }

    private double[] plan() {
        gains.dotRows(kernels, gains.rows, known.data, known.at(0), plan, 0);
        if (box != null && !box.confine(plan)) {
            inexact++;
        }
        return plan;
    }

    @Override
    public Optional<String> warning() {
        return inexact == 0
                ? Optional.empty()
                : Optional.of(
                        "at " + inexact + " steps the best plan was lost in rounding, and a clipped one was played."
                                + " That happens when an unstable plant outgrows its limit: lower steps, or widen the box");
    }

    private static final class Type extends BuiltIn implements ControllerType {
        private static final int USUAL_STEPS = 10;

        /** The controls of a plan under a box, whose matrices then take 48 MB. */
        private static final int MOST_PLANNED = 2_000;

        Type() {
            super(
                    "mpc",
                    "model predictive control: the first control of the best plan for the forecasts, within the box",
                    Parameter.integer(STEPS, "the length of the plan; auto is 10, or the forecast's if that is more")
                            .atLeast(1)
                            .atMost(Limits.MEMORY)
                            .orWords("auto")
                            .byDefault("auto"),
                    Parameter.number(TRUST, "the factor on the forecasts; 0 ignores them")
                            .atLeast(0)
                            .byDefault(1));
        }

        @Override
        public Settings resolve(Settings written, Problem problem) {
            Regulator unused = Regulator.of(name(), problem);
            Settings settings = written.is(STEPS, "auto")
                    ? written.with(STEPS, Math.max(USUAL_STEPS, problem.forecastSteps()))
                    : written;
            double planned = planned(settings, problem);
            if (isLimited(problem) && planned > MOST_PLANNED) {
                throw new InputException(
                        STEPS,
                        "under a box mpc plans at most " + Numbers.grouped(MOST_PLANNED) + " controls, but "
                                + settings.integer(STEPS) + " steps have " + Numbers.grouped((long) planned)
                                + ": give at most "
                                + MOST_PLANNED / problem.system().controls() + " steps");
            }
            double rows = planned + (isLimited(problem) ? problem.system().states() : 0);
            Regulator.requireRoom(name(), rows * inputs(settings, problem), "give it fewer steps");
            return settings;
        }

        @Override
        public Controller create(Settings settings, Problem problem) {
            return problem.forecastSteps() == 0 && !isLimited(problem)
                    ? new FixedGain(problem.lqrGain())
                    : new Mpc(problem, Regulator.of(name(), problem), settings.integer(STEPS), settings.number(TRUST));
        }

        /** Under a box, for a plan with a third of its controls at a limit. Those loops are scalar, and count several times. */
        @Override
        public Workload workload(Settings settings, Problem problem) {
            double planned = planned(settings, problem);
            double size = planned * inputs(settings, problem);
            double square = isLimited(problem) ? planned * planned : 0;
            return new Workload(size + square * (20 + planned / 10), Double.BYTES * (3 * size + 4 * square));
        }

        private static double planned(Settings settings, Problem problem) {
            return (isLimited(problem) ? settings.number(STEPS) : 1)
                    * problem.system().controls();
        }

        private static double inputs(Settings settings, Problem problem) {
            return (1 + Math.min(settings.number(STEPS), problem.forecastSteps()))
                    * problem.system().states();
        }
    }
}
