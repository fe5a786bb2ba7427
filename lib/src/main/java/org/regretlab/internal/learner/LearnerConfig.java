package org.regretlab.internal.learner;

import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.control.ClosedLoop;
import org.regretlab.internal.learner.update.LoopResponse;
import org.regretlab.internal.learner.update.OptimizerType;
import org.regretlab.internal.learner.update.RunSetup;
import org.regretlab.internal.model.Forecaster;

/** What a learner's resolved settings say: the policies that it searches, and how it steps among them. */
public record LearnerConfig(PolicyClass policies, OptimizerType optimizer, Settings settings) {
    RunSetup setup(Problem problem, Forecaster forecaster) {
        int size = policies.size(problem);
        return new RunSetup(
                policies.features(),
                size,
                () -> policies.start(problem, forecaster),
                optimizer,
                () -> optimizer.start(settings, problem, size),
                settings,
                policies.radius());
    }

    /** Whether it sees only the costs that it paid. */
    boolean bandit() {
        return optimizer instanceof BanditType.Estimated;
    }

    /** An upper bound on p. */
    public double mostFeatures(Problem problem) {
        return (double) policies.mostSize(problem);
    }

    /** The need of the features and their filtered history, which runs can share if they are foreseen and deferred. */
    public Workload featureWork(Problem problem) {
        Workload bank = policies.features().workload(problem);
        double p = optimizer.deferred() ? mostFeatures(problem) : 0;
        double r = ClosedLoop.expectedOrder(problem);
        double b = LoopResponse.block(problem.outputs());
        return new Workload(
                bank.multiplyAdds() + (r + b) * (1 + r / b) * p, bank.bytes() + Double.BYTES * (2 * r + b) * p);
    }

    /** The need of one run's weights. */
    public Workload weightWork(Problem problem) {
        return optimizer.workload(problem, mostFeatures(problem), ClosedLoop.expectedOrder(problem));
    }

    /** The multiply-adds of one run's step with the matrices that all runs have. */
    public double loopWork(Problem problem) {
        double d = problem.system().states();
        double n = problem.system().controls();
        double r = ClosedLoop.expectedOrder(problem);
        return (3 + 2 * r) * n * d
                + (optimizer.deferred() ? (3 * r + LoopResponse.block(problem.outputs()) / 2.0) * r * n : 0);
    }
}
