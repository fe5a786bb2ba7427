package org.regretlab.internal.learner;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.learner.features.FeatureFamily;
import org.regretlab.internal.learner.features.LagFamily;
import org.regretlab.internal.learner.features.SpectralFamily;
import org.regretlab.internal.learner.update.Optimizer;
import org.regretlab.internal.learner.update.OptimizerType;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.world.Limits;
import org.regretlab.internal.world.system.Margin;

/** A learner that sees only the costs that it paid: the one {@link Learner}, with a {@link BanditGradient}. */
public final class BanditType extends LearnerType {
    static final String DELTA = "delta";
    static final String DELAY = "delay";
    static final String HOLD = "hold";

    private static final int LONGEST_AUTO_DELAY = 100;
    private static final int DELAYS_A_HOLD = 10;

    private static final List<Parameter> OWN = List.of(
            Parameter.number(DELTA, "the norm of the random change to M")
                    .above(0)
                    .byDefault(0.3),
            count(DELAY, "the steps for which a draw is blamed; auto is 3 over the closed loop's margin, at most 100"),
            count(HOLD, "the steps for which a draw is kept; auto is 10 times delay, and 1 is the published method"));

    private final String name;

    private BanditType(String name, FeatureFamily family, Map<String, OptimizerType> optimizers) {
        super(family, optimizers);
        this.name = name;
    }

    public static List<BanditType> all(Map<String, OptimizerType> optimizers) {
        return List.of(
                new BanditType("bpc", LagFamily.GPC, optimizers),
                new BanditType("bandit-osc", new SpectralFamily(), optimizers));
    }

    private static Parameter count(String name, String description) {
        return Parameter.integer(name, description).atLeast(1).orWords("auto").byDefault("auto");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return super.name() + " with bandit feedback: it sees only the cost that it paid";
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(
                        super.parameters().stream().filter(own -> !own.equals(LearnerSettings.KAPPA)), OWN.stream())
                .toList();
    }

    @Override
    public Settings resolve(Settings written, Problem problem) {
        written.asMap().forEach((key, value) -> {
            if (value.equals("theory")) {
                throw new InputException(key, "the theorem is not about bandit feedback: give a number, or tune");
            }
        });
        if (written.is("optimizer", "newton")) {
            throw new InputException(
                    "optimizer",
                    "newton needs the exact gradient and the cost's curvature, and " + name
                            + " sees neither: use the optimizer adagrad-norm, or the controller " + super.name());
        }
        Settings settings = super.resolve(written, problem);
        if (settings.is(DELAY, "auto")) {
            double memory = Math.ceil(3 / Margin.of(problem.closedLoopRadius()) - 1e-9);
            settings = settings.with(DELAY, (int) Math.min(memory, LONGEST_AUTO_DELAY));
        }
        if (settings.is(HOLD, "auto")) {
            settings = settings.with(HOLD, (int) (DELAYS_A_HOLD * settings.number(DELAY)));
        }
        double kept = (double) BanditGradient.drawsInView(settings)
                * policies(settings).mostSize(problem)
                * problem.system().controls();
        if (kept > Limits.PARAMETERS) {
            throw new InputException(
                    HOLD,
                    name + " would keep " + Numbers.grouped((long) kept) + " numbers of its draws, and the limit is "
                            + Numbers.grouped(Limits.PARAMETERS) + ": use a longer hold, or a shorter delay");
        }
        return settings;
    }

    @Override
    public OptimizerType optimizer(Settings settings) {
        return new Estimated(super.optimizer(settings), settings);
    }

    @Override
    public Map<String, Object> facts(Settings settings, Problem problem, Optional<String> whyNoBound) {
        return super.facts(settings, problem, Optional.of("the theorem is not about bandit feedback"));
    }

    /** The first step comes at the end of the hold in which the first draw passes out of view. */
    @Override
    public Optional<String> warning(Settings settings, Problem problem) {
        long hold = settings.integer(HOLD);
        long first = (1 - Math.floorDiv(-settings.integer(DELAY), hold)) * hold;
        return first < problem.horizon()
                ? Optional.empty()
                : Optional.of(name + " learnt nothing, since its first update comes after " + first
                        + " steps: lengthen the horizon, or lower hold");
    }

    /** An optimizer whose gradients are estimated. They come whole, so its steps are never deferred. */
    record Estimated(OptimizerType optimizer, Settings bandit) implements OptimizerType {
        @Override
        public String name() {
            return optimizer.name();
        }

        @Override
        public void check(Settings settings, Problem problem, long weights) {
            optimizer.check(settings, problem, weights);
        }

        @Override
        public Optimizer start(Settings settings, Problem problem, int features) {
            return optimizer.start(settings, problem, features);
        }

        /** A Gaussian draw takes as long as about 50 multiply-adds. */
        @Override
        public Workload workload(Problem problem, double p, double r) {
            double size = problem.system().controls() * p;
            double draws = BanditGradient.drawsInView(bandit);
            return new Workload(size * (1 + (50 + draws) / bandit.number(HOLD)), Double.BYTES * size * (5 + draws));
        }
    }
}
