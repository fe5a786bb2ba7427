package org.regretlab.internal.control.baseline;

import java.util.List;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.control.sdp.CovarianceDescent;
import org.regretlab.internal.control.sdp.SteadyStates;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Symmetric;

/** {@code online-lq}: its parameters, and their values for a scenario. None depends on the horizon. */
final class OnlineLqType extends BuiltIn implements ControllerType {
    private static final String ETA = "eta";

    /** The set must hold the policies worth learning, with room for the costs to change. */
    private static final double ROOM = 2;

    /** The share of the set's size that one step may cross: gradient descent's 1/√T at T = 10⁴. */
    private static final double STRIDE = 0.01;

    /** A Newton step of the projection takes time in the sixth power of the size. */
    private static final int MAX_SIZE = 40;
    /** Newton iterations a step, while the costs keep changing. */
    private static final double ITERATIONS = 3;

    OnlineLqType() {
        super(
                "online-lq",
                "Cohen et al. (2018): gradient descent on the steady-state covariance, for quadratic costs",
                positiveOrAuto(ETA, "the step size; auto is 0.01 nu divided by the Frobenius norm of diag(Q, R)"),
                positiveOrAuto(
                        SteadyStates.NU,
                        "the bound on the trace of the covariance of (x, u); auto is twice the larger of K0's and LQR's"),
                SteadyStates.NOISE);
    }

    private static Parameter positiveOrAuto(String name, String description) {
        return Parameter.number(name, description).above(0).orWords("auto").byDefault("auto");
    }

    @Override
    public Settings resolve(Settings settings, Problem problem) {
        if (!problem.quadraticCost()) {
            throw new InputException("online-lq learns from the matrices of a quadratic cost, and this cost has none:"
                    + " use the cost quadratic or varying, or another controller");
        }
        LinearSystem system = problem.system();
        if (Math.max(system.states(), system.controls()) > MAX_SIZE) {
            throw new InputException("online-lq takes at most " + MAX_SIZE + " states and " + MAX_SIZE
                    + " controls, but the system has " + system.states() + " and " + system.controls()
                    + ": use lqr, which gives the same gain for a fixed cost and a slack nu");
        }
        SteadyStates all = SteadyStates.unbounded(settings, problem.system());
        double least = problem.shared(List.of("least trace", all.noise()), Double.class, all::leastTrace);
        double nu = settings.is(SteadyStates.NU, "auto")
                ? ROOM
                        * Math.max(
                                Symmetric.trace(start(all, problem)),
                                Symmetric.trace(all.covariance(problem.lqrGain())))
                : settings.number(SteadyStates.NU);
        all.bounded(nu).requireRoom(least);
        double weight =
                Blocks.diagonal(problem.stateWeight(), problem.controlWeight()).norm();
        double eta = settings.is(ETA, "auto") ? STRIDE * nu / (weight == 0 ? 1 : weight) : settings.number(ETA);
        return settings.with(SteadyStates.NU, nu).with(ETA, eta);
    }

    @Override
    public Controller create(Settings settings, Problem problem) {
        SteadyStates set = SteadyStates.unbounded(settings, problem.system()).bounded(settings.number(SteadyStates.NU));
        double eta = settings.number(ETA);
        return new OnlineLq(problem, new CovarianceDescent(set, problem.stabilizer(), eta), eta);
    }

    @Override
    public Workload workload(Settings settings, Problem problem) {
        double states = problem.system().states();
        double size = states + problem.system().controls();
        double unknowns = states * (states + 1) / 2;
        double pairs = size * (size + 1) / 2;
        // The factorisation and the eigenvectors are scalar loops, which count as several vector multiply-adds each.
        double newton = unknowns * unknowns * (pairs + unknowns) + 100 * size * size * size;
        return new Workload(
                ITERATIONS * newton, Double.BYTES * (unknowns * (pairs + 1.5 * unknowns) + 16 * size * size));
    }

    /** K₀'s covariance, so that it starts as the learners do; zero, to be projected, if K₀ does not stabilise. */
    private static Matrix start(SteadyStates set, Problem problem) {
        return Decompositions.isStableRadius(problem.closedLoopRadius())
                ? set.covariance(problem.stabilizer())
                : Matrix.zeros(set.size(), set.size());
    }
}
