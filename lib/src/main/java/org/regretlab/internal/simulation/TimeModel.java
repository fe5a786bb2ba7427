package org.regretlab.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.control.ClosedLoop;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.LearnerConfig;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.update.LoopResponse;
import org.regretlab.internal.world.cost.GroupCost;

/**
 * What work on a scenario is expected to need, from operation counts and measured rates. It orders and groups work, and is
 * good to a factor of a few. No result depends on it.
 */
public final class TimeModel {
    /** Multiply-adds a second: of a matrix times a vector, of shared features, of a step in lanes, and of a block's weights. */
    private static final double VECTOR_RATE = 12e9;

    private static final double FEATURE_RATE = 20e9;
    private static final double LANE_RATE = 36e9;
    private static final double BLOCK_RATE = 45e9;

    /** The same where each lane has a matrix of its own. */
    private static final double OWN_MATRIX_RATE = 8e9;

    /** The calls of the world's step, those of a controller that does more than apply a gain, and those for one feature map. */
    private static final double SECONDS_A_STEP = 1e-7;

    private static final double SECONDS_A_LEARNING_STEP = 4e-7;
    private static final double SECONDS_A_MAP = 1e-7;

    /** Drawing one entry of the disturbance. */
    private static final double SECONDS_A_DRAW = 5e-9;

    private static final double SET_UP_SECONDS_A_CUBE = 6e-8;

    private final Scenario scenario;
    private final double states;
    private final double gainSize;
    private final double drawing;

    /** One run's multiply-adds in the plant, and in a cost that is dear. */
    private final double plant;

    public TimeModel(Scenario scenario) {
        this.scenario = scenario;
        this.states = scenario.system().states();
        this.gainSize = states * scenario.system().controls();
        this.drawing = SECONDS_A_STEP + SECONDS_A_DRAW * states;
        this.plant = scenario.parts().signal().multiplyAdds(scenario.system())
                + (scenario.costs().at(0) instanceof GroupCost cost ? cost.multiplyAdds() : 0);
    }

    /** Drawing a system, its eigenvalues and its Riccati equation. */
    public static double setUpSeconds(double states) {
        return SET_UP_SECONDS_A_CUBE * states * states * states;
    }

    /** Expanding the closed loop's response, which a design's learners share: a Gramian, and a solve for each term. */
    public double learnerSetUpSeconds() {
        double term = states * SET_UP_SECONDS_A_CUBE * (states / 2 + gainSize / 12);
        return setUpSeconds(states) / 2 + ClosedLoop.expectedOrder(scenario.model()) * term;
    }

    /**
     * One run, alone.
     *
     * @throws InputException if the controller cannot be used on this scenario
     */
    public Estimate run(Choice<ControllerType> choice) {
        Settings values = Simulation.resolve(scenario, choice);
        if (choice.type() instanceof LearnerType learner) {
            List<LearnerConfig> alone = List.of(learner.config(values));
            return new Estimate(scenario.horizon() * secondsAStep(alone)[0], bytes(alone));
        }
        Workload work = choice.type().workload(values, scenario.model());
        return plays(1, work.multiplyAdds() / gainSize, work.bytes());
    }

    /**
     * Gives each learner among some runs its share of its pass's time, and the memory of the whole pass.
     *
     * @param joined whether the runs of other scenarios fill the passes that they can join
     * @return the runs that this scenario has in the emptiest such pass, or 0 if there is none
     */
    public int together(List<Choice<ControllerType>> choices, boolean joined, BiConsumer<Integer, Estimate> estimates) {
        int fewest = 0;
        for (List<LearnerRun> pass : PassPlanner.passes(scenario, choices, other -> {})) {
            List<LearnerConfig> configs = PassPlanner.configs(pass);
            double[] seconds = secondsAStep(configs);
            double bytes = bytes(configs);
            if (joined && new PassPlanner(scenario).wantsCompany(configs)) {
                double saved =
                        (SECONDS_A_STEP + SECONDS_A_LEARNING_STEP) * (1.0 / pass.size() - 1.0 / PassPlanner.MOST_RUNS);
                Arrays.setAll(seconds, run -> seconds[run] - saved);
                fewest = fewest == 0 ? pass.size() : Math.min(fewest, pass.size());
            }
            for (int run = 0; run < seconds.length; run++) {
                estimates.accept(pass.get(run).index(), new Estimate(scenario.horizon() * seconds[run], bytes));
            }
        }
        return fewest;
    }

    /** So many plays of a controller that does the work of so many gains, and holds so many bytes. */
    public Estimate plays(double count, double gains, double bytes) {
        double step = drawing + (gains > 1 ? SECONDS_A_LEARNING_STEP : 0) + (plant + gains * gainSize) / VECTOR_RATE;
        return new Estimate(count * scenario.horizon() * step, bytes + matrices());
    }

    /** Whether so many learners save more in calls, by sharing a pass with other scenarios, than they lose in shared matrices. */
    boolean gainsFromMixing(int runs) {
        double r = ClosedLoop.expectedOrder(scenario.model());
        double entries =
                states * states + (2 + r) * gainSize + r * (2 * r * r + LoopResponse.block(scenario.outputs()));
        return 2 * runs <= PassPlanner.MOST_RUNS
                && runs * entries / OWN_MATRIX_RATE < SECONDS_A_STEP + SECONDS_A_LEARNING_STEP;
    }

    /** Whether a run's weights are read once a block and not at every step, and its features can be shared. */
    boolean looksAhead(LearnerConfig config) {
        return scenario.foreseeable() && config.optimizer().deferred();
    }

    /** Each learner's share of a step of their pass. */
    double[] secondsAStep(List<LearnerConfig> runs) {
        Problem model = scenario.model();
        int width = RunGroup.widthOf(runs.size());
        double square = states * states;
        double observing = (scenario.foreseeable() ? 0 : 2 * square + gainSize)
                + (scenario.seesState() ? 0 : 5 * states * scenario.outputs() + square + gainSize);
        double shared = drawing
                + SECONDS_A_LEARNING_STEP
                + (scenario.foreseeable() ? square / VECTOR_RATE : 0)
                + width * (plant + observing + runs.get(0).loopWork(model)) / (width == 1 ? VECTOR_RATE : LANE_RATE)
                + gramWork(runs, width) / LANE_RATE;
        double[] seconds = new double[runs.size()];
        for (int first = 0, end = 1; first < seconds.length; first = end++) {
            while (end < seconds.length && sharesFeatures(runs, end)) {
                end++;
            }
            LearnerConfig config = runs.get(first);
            double rate = looksAhead(config) ? BLOCK_RATE : VECTOR_RATE;
            double features = SECONDS_A_MAP + config.featureWork(model).multiplyAdds() / Math.min(rate, FEATURE_RATE);
            double weights = config.weightWork(model).multiplyAdds() / rate;
            Arrays.fill(seconds, first, end, shared / seconds.length + features / (end - first) + weights);
        }
        return seconds;
    }

    /** Advancing Z̄Z̄ᵀ, once if all runs have the same features. With many lightly damped modes it outweighs all else. */
    private double gramWork(List<LearnerConfig> runs, int width) {
        double r = runs.get(0).optimizer().deferred() ? ClosedLoop.expectedOrder(scenario.model()) : 0;
        boolean shared = IntStream.range(1, runs.size()).allMatch(run -> sharesFeatures(runs, run));
        return 2 * r * r * r * (shared ? 1 : width);
    }

    /** The memory of a whole pass. */
    private double bytes(List<LearnerConfig> runs) {
        return matrices()
                + IntStream.range(0, runs.size())
                        .mapToDouble(run -> bytes(runs, run))
                        .sum();
    }

    /** The bytes that a run adds to a pass that has the runs before it. */
    double bytes(List<LearnerConfig> runs, int run) {
        LearnerConfig config = runs.get(run);
        return config.weightWork(scenario.model()).bytes()
                + (sharesFeatures(runs, run)
                        ? 0
                        : config.featureWork(scenario.model()).bytes());
    }

    private boolean sharesFeatures(List<LearnerConfig> runs, int run) {
        return run > 0
                && looksAhead(runs.get(run))
                && runs.get(run)
                        .policies()
                        .features()
                        .equals(runs.get(run - 1).policies().features());
    }

    /** The system's matrices with their copies and factors, and the cascade. */
    private double matrices() {
        return Double.BYTES * (20 * states * states + 30 * gainSize);
    }
}
