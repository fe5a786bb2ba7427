package org.regretlab.internal.learner.update;

import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.world.Resource;

/** One run's M, from zero: its optimizer moves it, and it is then scaled back into its ball. */
public final class ProjectedWeights implements Resource {
    public final Block entries;

    private final Kernels kernels = Kernels.create();
    private final Optimizer optimizer;
    private final double radius;

    public ProjectedWeights(RunSetup run, Problem problem) {
        this.entries = new Block(problem.system().controls(), run.size());
        this.optimizer = run.steps().get();
        this.radius = run.radius();
    }

    void prepare(Optimizer.Gradient gradient) {
        optimizer.prepare(entries, gradient);
    }

    public void step(Optimizer.Gradient gradient) {
        optimizer.step(entries, gradient);
        if (radius < Double.POSITIVE_INFINITY) {
            double norm = Math.sqrt(entries.dot(kernels, entries));
            if (norm > radius) {
                entries.scale(kernels, radius / norm);
            }
        }
    }

    @Override
    public void close() {
        optimizer.close();
    }
}
