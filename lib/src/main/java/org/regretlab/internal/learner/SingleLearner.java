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
    private int t;

    SingleLearner(Problem problem, LearnerConfig config) {
        RunGroup alone = new RunGroup(1);
        this.learner = Learner.of(problem, alone, List.of(config), null);
        this.seen = alone.vector(problem.outputs());
        this.played = alone.vector(problem.system().controls());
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
        learner.learn(t++, played, cost, paid);
    }

    /** M as it is now. */
    public Matrix weights() {
        return learner.weights(0);
    }
}
