package org.regretlab.internal.hindsight;

import java.util.List;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Lyapunov;

/**
 * The Gauss–Newton Hessian of the total cost in the weights W of a policy u = … + W z: 2 (R + BᵀPB) ⊗ Σ z zᵀ, where P is
 * the cost to go of a stable gain. It makes a search blind to units and to slow modes. Any cost is treated as
 * quadratic, and a long z as groups that are uncorrelated.
 */
final class Curvature {
    private final Decompositions.Svd controls;
    private final List<Decompositions.Svd> groups;
    private final double floor;

    /**
     * Factors the Hessian.
     *
     * @param moments Σ z zᵀ for each consecutive group of z
     * @param floor the least share of a group's largest eigenvalue that the others are taken to have
     */
    Curvature(LinearSystem system, Matrix q, Matrix r, Matrix gain, List<Matrix> moments, double floor) {
        Matrix b = system.b();
        Matrix stage = q.plus(Block.product(gain.transpose(), Block.product(r, gain)));
        Matrix toGo = Lyapunov.ifStable(system.closedLoop(gain), stage).orElse(stage);
        this.controls = Decompositions.svd(r.plus(Block.product(b.transpose(), Block.product(toGo, b))));
        this.groups = moments.stream().map(Decompositions::svd).toList();
        this.floor = floor;
    }

    /** Solves with the Hessian of the cost plus ridge·‖W‖², for a gradient given row by row. */
    double[] solve(double[] gradient, double ridge) {
        int n = controls.u().rows();
        int p = gradient.length / n;
        Matrix turned = Block.product(controls.u().transpose(), Matrix.ofRowMajor(n, p, gradient));
        double[] solved = new double[gradient.length];
        int from = 0;
        for (Decompositions.Svd group : groups) {
            int width = group.u().rows();
            Matrix modes = Block.product(turned.block(0, from, n, width), group.u());
            Matrix scaled = Matrix.generate(
                    n, width, (i, j) -> modes.get(i, j) / (2 * (floored(controls, i) * floored(group, j) + ridge)));
            double[] part = Block.product(scaled, group.u().transpose()).toArray();
            for (int i = 0; i < n; i++) {
                System.arraycopy(part, i * width, solved, i * p + from, width);
            }
            from += width;
        }
        return Block.product(controls.u(), Matrix.ofRowMajor(n, p, solved)).toArray();
    }

    private double floored(Decompositions.Svd factor, int index) {
        double largest = factor.values().get(0);
        return largest > 0 ? Math.max(factor.values().get(index), floor * largest) : 1;
    }
}
