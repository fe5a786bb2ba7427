package org.regretlab.internal.simulation;

import java.util.Arrays;
import java.util.Map;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;

/** What each run of a group has paid and how far it has strayed. It stops a run that diverges. */
final class GroupLedger {
    private final RunGroup group;
    private final int horizon;
    private final int[] checkpoints;
    private final double[][] cumulative;
    private final double[] totals;
    private final int[] divergedAt;

    /** Squared norms: this step's, and the largest of the states and of the controls. */
    private final double[] squares;

    private final double[] largestStates;
    private final double[] largestControls;
    private int reached;

    GroupLedger(RunGroup group, int horizon) {
        this.group = group;
        this.horizon = horizon;
        this.checkpoints = Curve.checkpoints(horizon);
        this.cumulative = new double[group.runs][checkpoints.length];
        this.totals = new double[group.runs];
        this.divergedAt = new int[group.runs];
        this.squares = new double[group.width];
        this.largestStates = new double[group.runs];
        this.largestControls = new double[group.runs];
        Arrays.fill(divergedAt, -1);
        for (double[] curve : cumulative) {
            Arrays.fill(curve, Double.POSITIVE_INFINITY);
        }
    }

    /** Enters the states x_t. */
    void arrive(int t, Lanes states) {
        states.dot(states, squares);
        for (int run = 0; run < totals.length; run++) {
            if (!(squares[run] <= largestStates[run]) && group.isPlaying(run)) {
                largestStates[run] = notNaN(squares[run]);
                if (Math.sqrt(largestStates[run]) > Simulation.LARGEST_STATE) {
                    diverge(run, t);
                }
            }
        }
    }

    /** Enters the controls u_t and what was paid for them. */
    void charge(int t, Lanes controls, double[] paid) {
        controls.dot(controls, squares);
        for (int run = 0; run < totals.length; run++) {
            if (group.isPlaying(run)) {
                totals[run] += paid[run];
                if (!(squares[run] <= largestControls[run])) {
                    largestControls[run] = notNaN(squares[run]);
                }
                if (!(Double.isFinite(totals[run]) && Double.isFinite(squares[run]))) {
                    diverge(run, t);
                }
            }
        }
        if (t + 1 == checkpoints[reached]) {
            for (int run = 0; run < totals.length; run++) {
                if (group.isPlaying(run)) {
                    cumulative[run][reached] = totals[run];
                }
            }
            reached++;
        }
    }

    /** The steps that a run has begun. */
    int steps(int run) {
        return divergedAt[run] < 0 ? horizon : divergedAt[run] + 1;
    }

    Trajectory trajectory(int run, int limitedSteps, double cpuSeconds, Map<String, Double> metrics) {
        return new Trajectory(
                new Curve(cumulative[run]),
                divergedAt[run],
                Math.sqrt(largestStates[run]),
                Math.sqrt(largestControls[run]),
                (double) limitedSteps / steps(run),
                cpuSeconds,
                metrics);
    }

    private void diverge(int run, int t) {
        divergedAt[run] = t;
        group.stop(run);
    }

    private static double notNaN(double square) {
        return Double.isNaN(square) ? Double.POSITIVE_INFINITY : square;
    }
}
