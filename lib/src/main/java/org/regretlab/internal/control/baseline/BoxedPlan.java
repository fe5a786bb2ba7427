package org.regretlab.internal.control.baseline;

import java.util.Arrays;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Vectors;

/**
 * Moves the best free plan U to the best one within a box, where a change Δ costs ΔᵀW⁻¹Δ. The answer is U + Wλ, in which λ is a
 * force on each entry that is held at a limit, and pushes inwards. This is Lawson and Hanson's active-set method on those
 * forces: hold the entry that is farthest outside, and let go of any whose force would turn round. It ends at the exact
 * minimum, and soon, since each step starts from the forces of the last.
 */
final class BoxedPlan {
    /** An entry that is outside by this share of its size is inside but for rounding. */
    private static final double ROUNDING = 1e-11;

    private static final int ROUNDS_AN_ENTRY = 20;

    private final double[][] compliance;
    private final double[] low;
    private final double[] high;
    private final double[] free;

    /** For each held entry: its index, 1 at its low limit and −1 at its high one, its force, and the force that would hold it. */
    private final int[] held;

    private final int[] sides;
    private final double[] forces;
    private final double[] needed;
    private int count;

    /** The Cholesky factor of W on the held entries, whose first rows are up to date. */
    private final double[][] factor;

    private int factored;

    /** For a plan's W, and the limits of one step's controls. */
    BoxedPlan(Matrix w, double[] low, double[] high) {
        int size = w.rows();
        this.low = low;
        this.high = high;
        this.compliance = new double[size][];
        this.factor = new double[size][];
        Arrays.setAll(compliance, i -> w.block(i, 0, 1, size).toArray());
        Arrays.setAll(factor, i -> new double[i + 1]);
        this.free = new double[size];
        this.held = new int[size];
        this.sides = new int[size];
        this.forces = new double[size];
        this.needed = new double[size];
    }

    /** Overwrites the free plan with one in the box, and says whether it is the best: W may be too ill-conditioned to tell. */
    boolean confine(double[] plan) {
        Vectors.copy(plan, free);
        for (int i = count - 1; i >= 0; i--) {
            held[i] -= low.length;
            if (held[i] < 0) {
                release(i);
            }
        }
        factored = 0;
        boolean best = false;
        for (int round = 0; !best && round < ROUNDS_AN_ENTRY * plan.length && findNeeded(); round++) {
            best = approach() && !holdFarthest(plan);
        }
        for (int i = 0; i < plan.length; i++) {
            plan[i] = Math.max(low[i % low.length], Math.min(plan[i], high[i % low.length]));
        }
        count = best ? count : 0;
        return best;
    }

    /** Solves for the forces that put each held entry on its limit. False if the factor has broken down. */
    private boolean findNeeded() {
        for (; factored < count; factored++) {
            double[] row = factor[factored];
            for (int j = 0; j <= factored; j++) {
                double rest = compliance[held[factored]][held[j]] - Vectors.dot(j, row, 0, factor[j], 0);
                row[j] = j < factored ? rest / factor[j][j] : Math.sqrt(rest);
            }
            if (!(row[factored] > 0)) {
                return false;
            }
        }
        for (int i = 0; i < count; i++) {
            needed[i] = (limit(i) - free[held[i]] - Vectors.dot(i, factor[i], 0, needed, 0)) / factor[i][i];
        }
        for (int i = count - 1; i >= 0; i--) {
            needed[i] /= factor[i][i];
            for (int j = 0; j < i; j++) {
                needed[j] -= needed[i] * factor[i][j];
            }
        }
        return true;
    }

    /** Moves the forces to those needed. If one would turn round on the way, stops there, lets it go and returns false. */
    private boolean approach() {
        double share = 1;
        int turning = -1;
        for (int i = 0; i < count; i++) {
            if (sides[i] * needed[i] < 0 && forces[i] / (forces[i] - needed[i]) <= share) {
                share = forces[i] / (forces[i] - needed[i]);
                turning = i;
            }
        }
        for (int i = 0; i < count; i++) {
            forces[i] = (1 - share) * forces[i] + share * needed[i];
        }
        if (turning >= 0) {
            release(turning);
        }
        return turning < 0;
    }

    /** Writes the plan under the present forces, and holds the entry that is farthest outside, if there is one. */
    private boolean holdFarthest(double[] plan) {
        Vectors.copy(free, plan);
        for (int i = 0; i < count; i++) {
            Vectors.addScaled(forces[i], compliance[held[i]], plan);
        }
        for (int i = 0; i < count; i++) {
            plan[held[i]] = limit(i);
        }
        double farthest = 0;
        for (int i = 0, control = 0; i < plan.length; i++, control = control + 1 == low.length ? 0 : control + 1) {
            double outside = Math.max(low[control] - plan[i], plan[i] - high[control]);
            if (outside > farthest && outside > ROUNDING * Math.abs(free[i])) {
                farthest = outside;
                held[count] = i;
                sides[count] = plan[i] < low[control] ? 1 : -1;
                forces[count] = 0;
            }
        }
        count += farthest > 0 ? 1 : 0;
        return farthest > 0;
    }

    private double limit(int i) {
        return (sides[i] > 0 ? low : high)[held[i] % low.length];
    }

    private void release(int i) {
        count--;
        System.arraycopy(held, i + 1, held, i, count - i);
        System.arraycopy(sides, i + 1, sides, i, count - i);
        System.arraycopy(forces, i + 1, forces, i, count - i);
        factored = Math.min(factored, i);
    }
}
