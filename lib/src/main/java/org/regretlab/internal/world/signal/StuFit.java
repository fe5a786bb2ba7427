package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.LaneMap;

/** The least-squares fit Ĝ_j = Σ_i U_i[j] W_i of A⁰ … A^(L−1), where U is a {@link StuBasis}. */
final class StuFit {
    final StuBasis basis;

    /** [W_1 … W_k], and the same with each one transposed. */
    final LaneMap forward;

    final LaneMap backward;

    /** Relative, in the Frobenius norm over all L matrices. */
    final double error;

    StuFit(Matrix a, StuBasis basis) {
        int d = a.rows();
        Kernels kernels = Kernels.create();
        List<Block> weights = Stream.generate(() -> new Block(d, d))
                .limit(basis.taps().rows())
                .toList();
        forEachPower(a, basis.length(), (power, lag) -> {
            for (int i = 0; i < weights.size(); i++) {
                weights.get(i).combine(kernels, basis.at(i, lag), power, 1);
            }
        });
        Block residual = new Block(d, d);
        double[] squares = new double[2];
        forEachPower(a, basis.length(), (power, lag) -> {
            residual.combine(kernels, 1, power, 0);
            for (int i = 0; i < weights.size(); i++) {
                residual.combine(kernels, -basis.at(i, lag), weights.get(i), 1);
            }
            squares[0] += residual.dot(kernels, residual);
            squares[1] += power.dot(kernels, power);
        });
        this.basis = basis;
        this.error = Math.sqrt(squares[0] / squares[1]);
        this.forward = LaneMap.dense(Matrix.generate(
                d, weights.size() * d, (i, j) -> weights.get(j / d).get(i, j % d)));
        this.backward = LaneMap.dense(Matrix.generate(
                d, weights.size() * d, (i, j) -> weights.get(j / d).get(j % d, i)));
    }

    /** Stops early once a power is far below rounding, before its entries become subnormal and slow. */
    private static void forEachPower(Matrix a, int count, ObjIntConsumer<Block> action) {
        Kernels kernels = Kernels.create();
        Block step = Block.of(a);
        Block power = Block.of(Matrix.identity(a.rows()));
        Block next = new Block(a.rows(), a.rows());
        for (int lag = 0; lag < count; lag++) {
            action.accept(power, lag);
            next.setProduct(kernels, step, power);
            power.combine(kernels, next.dot(kernels, next) < 1e-200 ? 0 : 1, next, 0);
        }
    }
}
