package org.regretlab.internal.learner.update;

import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.filter.Cascade;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.linalg.Blocks;

/** A closed loop and its {@link Cascade}, laid out for the kernels. Read-only, and shared by all runs on that loop. */
public final class LoopResponse {
    /** From so many outputs on there are features enough to pay for the longer block's bookkeeping. */
    private static final int MANY_OUTPUTS = 48;

    public final int order;
    public final int controls;
    final int outputs;

    /** The steps b whose updates are applied together. It decides a run's last digits, so its group has no say in it. */
    public final int block;

    /** K₀. */
    public final LaneMap stabilizer;

    /** Ã. */
    public final LaneMap closedLoop;

    /** [C_1 … C_r]. */
    public final LaneMap responses;

    /** E = [F g]. */
    final LaneMap transition;

    /** The same, for one run's Z̄. */
    final Block historyTransition;

    /** At step j of a block, Z̄ = T_j·basis, where the basis is Z at the block's start and then the block's features. */
    final LaneMap[] mixtures;

    /** The T that gives Z at the block's end. */
    final Block blockTransition;

    private final Matrix stateResponses;
    private final Matrix stabilizerGain;
    private final Matrix outputMatrix;

    private LoopResponse(Problem problem) {
        Matrix loop = problem.system().closedLoop(problem.stabilizer());
        Cascade cascade = Cascade.of(loop, problem.system().b());
        order = cascade.order();
        controls = problem.system().controls();
        outputs = problem.outputs();
        block = block(outputs);
        stabilizerGain = problem.stabilizer();
        outputMatrix = problem.outputMatrix();

        stateResponses = Matrix.generate(
                loop.rows(),
                order * controls,
                (i, j) -> cascade.responses().get(j / controls).get(i, j % controls));
        stabilizer = LaneMap.of(stabilizerGain);
        closedLoop = LaneMap.of(loop);
        responses = LaneMap.dense(stateResponses);
        transition = LaneMap.dense(cascade.transition());
        historyTransition = Block.of(cascade.transition());
        mixtures = new LaneMap[block];
        Matrix past = Matrix.identity(order);
        for (int step = 0; step < block; step++) {
            Matrix extended = Blocks.diagonal(past, Matrix.identity(1));
            mixtures[step] = LaneMap.dense(extended);
            past = cascade.transition().times(extended);
        }
        blockTransition = Block.of(past);
    }

    public static LoopResponse of(Problem problem) {
        return problem.shared("response", LoopResponse.class, () -> new LoopResponse(problem));
    }

    /** The {@link #block} of a problem with so many outputs. */
    public static int block(int outputs) {
        return outputs < MANY_OUTPUTS ? 16 : 32;
    }

    /** A fresh (r+1)×n matrix for each run: a row for each basis function, and a last one for the present step. */
    public Lanes perBasisFunction(RunGroup group) {
        return group.matrix(order + 1, controls);
    }

    /** The derivative of the loss's output and control, stacked, in Z̄Mᵀ, whose entry (q, i) has the column q·n + i. */
    Matrix jacobian() {
        return Blocks.above(
                Blocks.beside(outputMatrix.times(stateResponses), Matrix.zeros(outputs, controls)),
                Blocks.beside(stabilizerGain.times(stateResponses), Matrix.identity(controls)));
    }
}
