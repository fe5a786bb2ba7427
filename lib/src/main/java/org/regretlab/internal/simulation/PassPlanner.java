package org.regretlab.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.regretlab.api.ControllerType;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.LearnerConfig;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.features.Features;
import org.regretlab.internal.learner.features.FilterFeatures;
import org.regretlab.internal.learner.update.Batching;
import org.regretlab.internal.learner.update.OptimizerType;

/** Decides which learners are played together. That changes how long they take, and no result. */
public final class PassPlanner {
    /** The most runs of a pass. By here its own work is spread thin, and a wider one would crowd the cache. */
    public static final int MOST_RUNS = 32;
    /** For weights that are read once a block, and for those read at every step, which must stay near the core. */
    private static final double MEMORY_BYTES = 32e6;

    private static final double CACHE_BYTES = 8e5;

    /**
     * What the runs of a pass have in common. A pass's time is shared out by estimate, so only a controller's runs of about
     * one size go together, and the times of different controllers are always measured apart.
     */
    private record PassKey(String controller, boolean corrects, String explicitOptimizer, int magnitude) {}

    private final Scenario scenario;
    private final TimeModel cost;

    PassPlanner(Scenario scenario) {
        this.scenario = scenario;
        this.cost = new TimeModel(scenario);
    }

    /** Whether runs of this config gain much from being played with others of its controller. */
    public static boolean favours(Choice<ControllerType> choice) {
        if (!(choice.type() instanceof LearnerType learner)) {
            return GroupRuns.key(choice).isPresent();
        }
        OptimizerType optimizer = learner.optimizer(choice.settings());
        return optimizer.deferred() || optimizer instanceof Batching;
    }

    /**
     * The passes, in each of which runs with the same features are neighbours.
     *
     * @param others is given the index of each run that is not a learner's, or cannot start
     */
    static List<List<LearnerRun>> passes(Scenario scenario, List<Choice<ControllerType>> choices, IntConsumer others) {
        List<LearnerRun> learners = new ArrayList<>();
        for (int i = 0; i < choices.size(); i++) {
            int index = i;
            ready(scenario, choices.get(i), i).ifPresentOrElse(learners::add, () -> others.accept(index));
        }
        return learners.isEmpty() ? List.of() : new PassPlanner(scenario).group(learners);
    }

    private static Optional<LearnerRun> ready(Scenario scenario, Choice<ControllerType> choice, int index) {
        return Faults.contain(
                () -> choice.type() instanceof LearnerType learner
                        ? Optional.of(new LearnerRun(scenario, index, learner, Simulation.resolve(scenario, choice)))
                        : Optional.empty(),
                fault -> Optional.empty());
    }

    private List<List<LearnerRun>> group(List<LearnerRun> runs) {
        Map<PassKey, Map<Features, List<LearnerRun>>> sorted = runs.stream()
                .collect(Collectors.groupingBy(
                        this::key,
                        LinkedHashMap::new,
                        Collectors.groupingBy(
                                run -> run.config().policies().features(), LinkedHashMap::new, Collectors.toList())));
        List<List<LearnerRun>> passes = new ArrayList<>();
        for (Map<Features, List<LearnerRun>> byFeatures : sorted.values()) {
            List<LearnerRun> kin =
                    byFeatures.values().stream().flatMap(List::stream).toList();
            for (int from = 0; from < kin.size(); ) {
                List<LearnerRun> pass = fitting(kin.subList(from, Math.min(kin.size(), from + MOST_RUNS)));
                if (pays(configs(pass))) {
                    passes.add(pass);
                } else {
                    pass.forEach(run -> passes.add(List.of(run)));
                }
                from += pass.size();
            }
        }
        return passes;
    }

    static List<LearnerConfig> configs(List<LearnerRun> runs) {
        return runs.stream().map(LearnerRun::config).toList();
    }

    /** Each run's scenario, or the one that they all have. */
    static List<Scenario> scenarios(List<LearnerRun> runs) {
        List<Scenario> each = runs.stream().map(LearnerRun::scenario).toList();
        return each.stream().allMatch(each.get(0)::equals) ? each.subList(0, 1) : each;
    }

    /** Whether one scenario's pass is faster with the runs of others. */
    boolean wantsCompany(List<LearnerConfig> pass) {
        return scenario.mixes()
                && pass.get(0).optimizer().deferred()
                && cost.gainsFromMixing(pass.size())
                && pass.stream()
                        .allMatch(config -> config.policies().features() instanceof FilterFeatures
                                && MOST_RUNS * cost.bytes(List.of(config), 0) <= CACHE_BYTES);
    }

    /** For such a pass, what its company must have in common with it. A fault shows when the pass is played. */
    static Optional<Object> sharedShape(List<LearnerRun> pass) {
        LearnerRun first = pass.get(0);
        PassPlanner planner = new PassPlanner(first.scenario());
        return Faults.contain(
                () -> planner.wantsCompany(configs(pass))
                        ? Optional.of(
                                List.of(planner.key(first), first.scenario().shape()))
                        : Optional.empty(),
                fault -> Optional.empty());
    }

    private PassKey key(LearnerRun run) {
        LearnerConfig config = run.config();
        return new PassKey(
                run.type().name(),
                config.policies().corrects(),
                config.optimizer().deferred() ? "" : config.optimizer().name(),
                Math.getExponent(config.mostFeatures(scenario)) / 2);
    }

    /** The first runs, as many as there is room for, and then in whole vectors. */
    private List<LearnerRun> fitting(List<LearnerRun> runs) {
        List<LearnerConfig> configs = configs(runs);
        double room = cost.looksAhead(configs.get(0)) ? MEMORY_BYTES : CACHE_BYTES;
        for (int run = 0; run < runs.size(); run++) {
            room -= cost.bytes(configs, run);
            if (room < 0) {
                return runs.subList(0, run > RunGroup.VECTOR ? run - run % RunGroup.VECTOR : Math.max(1, run));
            }
        }
        return runs;
    }

    /** Empty lanes cost as much as full ones, so a few runs on a large system are faster one by one. */
    private boolean pays(List<LearnerConfig> runs) {
        return runs.size() >= RunGroup.VECTOR
                || Arrays.stream(cost.secondsAStep(runs)).sum()
                        <= runs.stream()
                                .mapToDouble(run -> cost.secondsAStep(List.of(run))[0])
                                .sum();
    }
}
