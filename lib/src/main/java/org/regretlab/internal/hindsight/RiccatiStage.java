package org.regretlab.internal.hindsight;

import java.util.Arrays;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Symmetric;

/**
 * One step of the backward Riccati recursion for the cost a·xᵀQx + b·uᵀRu. With the cost to go xᵀP′x + 2q′ᵀx after
 * the step, and z = P′w + q′, the best control is K x + L z, and the linear term before the step is (A + BK)ᵀz.
 */
final class RiccatiStage {
    /** Playing a gain is second-order in its error, so a P that moves less than this is as good as fixed. */
    private static final double STATIONARY = 1e-12;

    private static final double SINGULAR = 1e-14;

    final LinearSystem system;
    final LinearMap costAfter;
    final LinearMap gain;
    final LinearMap feedForward;
    final LinearMap transposedLoop;
    final Matrix costBefore;

    private final LinearMap curvature;
    private final double[] curved;
    private final double stateScale;
    private final double controlScale;
    private final boolean stationary;

    RiccatiStage(Problem problem, LinearSystem system, Matrix after, QuadraticCost cost) {
        Matrix a = system.a();
        Matrix b = system.b();
        this.system = system;
        stateScale = cost.stateScale();
        controlScale = cost.controlScale();
        Matrix r = problem.controlWeight().times(controlScale);
        Matrix pb = Block.product(after, b);
        Matrix inControl = r.plus(Block.product(b.transpose(), pb));
        Matrix inverse = pseudoInverse(inControl).times(-1);
        Matrix k = Block.product(inverse, Block.product(pb.transpose(), a));
        Matrix closed = a.plus(Block.product(b, k));
        costBefore = Symmetric.part(problem.stateWeight()
                .times(stateScale)
                .plus(Block.product(k.transpose(), Block.product(r, k)))
                .plus(Block.product(closed.transpose(), Block.product(after, closed))));
        costAfter = new LinearMap(after);
        curvature = new LinearMap(inControl);
        curved = new double[b.columns()];
        gain = new LinearMap(k);
        feedForward = new LinearMap(Block.product(inverse, b.transpose()));
        transposedLoop = new LinearMap(closed.transpose());
        stationary = agree(costBefore, after);
    }

    /** Whether this stage also serves for the step before it, which has this system and cost. */
    boolean repeats(LinearSystem earlier, QuadraticCost cost) {
        return stationary
                && system.equals(earlier)
                && cost.stateScale() == stateScale
                && cost.controlScale() == controlScale;
    }

    /** What the feed-forward term L z takes off the cost to go. */
    double saving(double[] forward) {
        curvature.apply(forward, curved);
        return Vectors.dot(forward, curved);
    }

    boolean settledAt(Matrix cost) {
        return agree(costBefore, cost);
    }

    private static boolean agree(Matrix p, Matrix other) {
        for (int i = 0; i < p.rows(); i++) {
            for (int j = 0; j <= i; j++) {
                if (Math.abs(p.get(i, j) - other.get(i, j))
                        > STATIONARY * Math.sqrt(Math.abs(p.get(i, i) * p.get(j, j)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A control that costs nothing and does nothing is left at zero. Scaling first keeps the units out of that test. */
    private static Matrix pseudoInverse(Matrix s) {
        int n = s.rows();
        double[] scales = new double[n];
        Arrays.setAll(scales, i -> s.get(i, i) > 0 ? 1 / Math.sqrt(s.get(i, i)) : 0);
        Matrix unit = Matrix.generate(n, n, (i, j) -> scales[i] * s.get(i, j) * scales[j]);
        Matrix inverse = Symmetric.isDefinite(unit, 1e-10)
                ? Decompositions.solve(unit, Matrix.identity(n))
                : truncatedInverse(unit);
        return Matrix.generate(n, n, (i, j) -> scales[i] * inverse.get(i, j) * scales[j]);
    }

    private static Matrix truncatedInverse(Matrix unit) {
        Decompositions.Svd svd = Decompositions.svd(unit);
        double[] inverses = svd.values().stream()
                .mapToDouble(value -> value > SINGULAR * unit.rows() ? 1 / value : 0)
                .toArray();
        return svd.v().times(Matrix.diagonal(inverses)).times(svd.u().transpose());
    }
}
