package org.regretlab.internal.learner;

import java.util.List;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.OutputController;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;

/** A {@link Learner} for a group of one, in a loop that someone else runs a step at a time. It recovers disturbances itself. */
public final class SingleLearner implements OutputController {
    private final Learner learner;
    private final Lanes seen;
    private final Lanes played;
    private final double[] paid = new double[1];
    private final double[] forecasts;
    private final boolean bandit;
    private final double[] lastOutput;
    private final double[] lastControl;
    private int t;

    SingleLearner(Problem problem, LearnerConfig config) {
        RunGroup alone = new RunGroup(1);
        double[] told = new double[problem.forecastSteps() * problem.system().states()];
        this.forecasts = told;
        this.learner = Learner.of(
                List.of(problem),
                alone,
                List.of(config),
                null,
                (step, target, offset) -> System.arraycopy(told, 0, target, offset, told.length));
        this.seen = alone.vector(problem.outputs());
        this.played = alone.vector(problem.system().controls());
        this.bandit = config.bandit();
        this.lastOutput = new double[seen.columns];
        this.lastControl = new double[played.columns];
    }

    @Override
    public void foresee(double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, forecasts, i * rows[i].length, rows[i].length);
        }
    }

    @Override
    public void act(double[] output, double[] control) {
        seen.set(output);
        learner.act(t, seen, played);
        played.read(0, control);
    }

    @Override
    public void applied(double[] control) {
        played.set(control);
    }

    @Override
    public void learn(Cost cost) {
        if (bandit) {
            seen.read(0, lastOutput);
            played.read(0, lastControl);
            paid[0] = cost.value(lastOutput, lastControl);
        }
        learner.learn(t++, played, cost, paid);
    }

    /** M as it is now. */
    public Matrix weights() {
        return learner.weights(0);
    }
}
