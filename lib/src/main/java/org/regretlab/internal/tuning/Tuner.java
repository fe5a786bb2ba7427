package org.regretlab.internal.tuning;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Parameter;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.sweep.grid.Choices;
import org.regretlab.internal.sweep.grid.Chosen;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.grid.TuneLimits;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.text.Numbers;

/** All the searches of a sweep. They advance together, so that each round has as much work as there can be. */
public final class Tuner {
    /** About what a round takes on Spark, however little it plays. */
    public static final double ROUND_SECONDS = 0.3;

    /** Scenarios are softly held, so this bounds only the cache's own size. */
    private static final int SCENARIOS = 10_000;

    /** Searches wait for a later round once this one has so many runs, all of which the driver holds. */
    private static final int FULL_ROUND = 500_000;

    /**
     * The runs that must be played before any search can go on.
     *
     * @param number the round of the search that is least far, from 1
     * @param open the searches that have not ended
     * @param runs those of one scenario are adjacent, and within it those that differ in the step size alone
     */
    public record Round(int number, int open, List<TrialRun> runs) {}

    /** A trial on one of the tuning seeds, counted from 0. */
    public record TrialRun(Trial trial, int seed) implements Serializable {
        public ScenarioCell scenario(Grid grid) {
            return grid.scenario(trial.setting(), trial.key().horizon(), TuningOptions.FIRST_SEED + seed);
        }

        public Choice<ControllerType> choice(Grid grid) {
            return grid.config(trial.config()).with(trial.values());
        }

        /** Equal for the runs of one scenario. */
        public List<Number> scenarioKey() {
            return List.of(trial.setting(), trial.key().horizon(), seed);
        }
    }

    private final Grid grid;
    private final Map<Long, Search> searches = new LinkedHashMap<>();
    private final Map<Trial.Key, TrialCosts> known = new HashMap<>();
    private final Cache scenarios = new Cache(SCENARIOS);
    private final Set<Trial.Key> played = new HashSet<>();

    /** {@code kept} are the costs that earlier runs left. Those that failed are played again. */
    public Tuner(Grid grid, Map<Trial.Key, TrialCosts> kept) {
        this.grid = grid;
        kept.values().forEach(TrialCosts::dropFailed);
        known.putAll(kept);
        int[] configs = grid.tunedConfigs();
        int horizons = grid.horizons().size();
        for (long cell = 0; configs.length > 0 && cell < grid.settingCount() * horizons; cell++) {
            long setting = cell / horizons;
            int horizon = grid.horizons().get((int) (cell % horizons));
            for (int config : configs) {
                searches.put(
                        Choices.key(grid, cell, config),
                        new Search(grid, setting, horizon, config, seed -> scenario(setting, horizon, seed)));
            }
        }
    }

    /** About how many configs a search of so many parameters tries, if its budget allows. */
    public static int usualTrials(int parameters) {
        return 5 + 8 * parameters * parameters;
    }

    /** The most trials of one search of this config. Each count that it tunes may bring a smaller controller's search. */
    public static int mostTrials(Grid grid, int config) {
        Choice<ControllerType> choice = grid.config(config).choice();
        long counts = choice.parameters().stream()
                .filter(parameter -> parameter.kind() == Parameter.Kind.INTEGER
                        && choice.settings().asMap().get(parameter.name()) instanceof TuneLimits)
                .count();
        TuningOptions options = grid.tuning();
        int parameters = grid.section(Role.CONTROLLERS).cell(config).tuned();
        int heats = options.playsOff() ? Playoff.mostHeats(parameters) : 0;
        return options.allowance(parameters) * (options.capped() ? 1 : 1 + (int) counts + heats);
    }

    /** The most trials of all of a sweep's searches. */
    public static long mostTrials(Grid grid) {
        return grid.settingCount()
                * grid.horizons().size()
                * Arrays.stream(grid.tunedConfigs())
                        .mapToLong(config -> mostTrials(grid, config))
                        .sum();
    }

    /** About how many rounds a sweep's searches take, with no look-ahead. */
    public static int usualRounds(Grid grid) {
        int parameters = mostParameters(grid);
        int route = Math.min(4 + 7 * parameters / 2, grid.tuning().allowance() / 3);
        return parameters == 0 ? 0 : grid.tuning().playsOff() ? 2 * route : route;
    }

    /** Those that one search of a sweep tunes. */
    public static int mostParameters(Grid grid) {
        return Arrays.stream(grid.tunedConfigs())
                .map(config -> grid.section(Role.CONTROLLERS).cell(config).tuned())
                .max()
                .orElse(0);
    }

    /**
     * The next round, or nothing once every search has ended. The last one's runs must have been added. Cores that the
     * round would leave idle get trials that may be asked for later. The searches advance on all of this machine's
     * cores, since each sets its scenario up, which for a large system takes long.
     */
    public Optional<Round> next(int cores) {
        searches.values().parallelStream().forEach(search -> search.advance(known));

        Map<Map.Entry<Trial.Key, Integer>, TrialRun> wanted = new LinkedHashMap<>();
        BiConsumer<Trial, Integer> play = (trial, seeds) -> IntStream.range(0, seeds)
                .filter(seed -> !costs(trial.key()).has(seed))
                .forEach(seed -> wanted.putIfAbsent(Map.entry(trial.key(), seed), new TrialRun(trial, seed)));
        List<Search> open = new ArrayList<>();
        for (Search search : searches.values()) {
            List<Trial> asked = search.advance(known);
            if (wanted.size() < FULL_ROUND) {
                asked.forEach(trial -> play.accept(trial, search.seeds()));
            }
            if (!asked.isEmpty()) {
                open.add(search);
            }
        }
        int seeds = grid.tuning().firstSeeds();
        for (int i = 0; i < open.size(); i++) {
            int idle = (cores - wanted.size()) / seeds / (open.size() - i);
            if (idle > 0) {
                open.get(i).ahead(known, idle).forEach(trial -> play.accept(trial, seeds));
            }
        }
        wanted.keySet().forEach(run -> played.add(run.getKey()));
        List<TrialRun> runs = wanted.values().stream()
                .sorted(Comparator.<TrialRun>comparingLong(run -> run.trial.setting())
                        .thenComparingInt(run -> run.trial.key().horizon())
                        .thenComparingInt(TrialRun::seed))
                .toList();
        return open.stream()
                .map(Search::round)
                .min(Integer::compare)
                .map(number -> new Round(number, open.size(), runs));
    }

    /** Where the runs of a trial are to be added. */
    public TrialCosts costs(Trial.Key trial) {
        return known.computeIfAbsent(trial, key -> new TrialCosts());
    }

    /** By setting, horizon and config. */
    public Collection<Search> searches() {
        return searches.values();
    }

    /** The configs that all searches have tried. */
    public long trials() {
        return searches.values().stream().mapToLong(Search::trials).sum();
    }

    /** Those of them that were not played, since an earlier run or another search had. */
    public long reused() {
        return trials()
                - searches.values().stream()
                        .flatMap(Search::keys)
                        .distinct()
                        .filter(played::contains)
                        .count();
    }

    /** What the searches chose, once they have ended. */
    public Choices choices() {
        Map<Long, Chosen> choices = new HashMap<>();
        searches.forEach((key, search) -> choices.put(key, search.chosen()));
        return new Choices(choices);
    }

    /** What a user should know before trusting the choices. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<Chosen> choices = searches.values().stream().map(Search::chosen).toList();
        List<String> faults = choices.stream()
                .map(Chosen::fault)
                .filter(fault -> !fault.isEmpty())
                .toList();
        if (!faults.isEmpty()) {
            warnings.add(share(faults.size())
                    + " found no config that finishes on every tuning seed, as runs.message says. The first: "
                    + faults.get(0));
        }
        List<String> failures =
                searches.values().stream().flatMap(Search::failures).toList();
        if (!failures.isEmpty()) {
            warnings.add(Numbers.counted(failures.size(), "trial")
                    + " failed, and counted as the worst. The first fault: " + failures.get(0));
        }
        IntSummaryStatistics cut = choices.stream()
                .filter(Chosen::exhausted)
                .mapToInt(Chosen::trials)
                .summaryStatistics();
        if (cut.getCount() > 0) {
            warnings.add(share(cut.getCount()) + " used up the budget of "
                    + Numbers.counted(cut.getMax(), "trial")
                    + ", so a better config may be near. Raise tuning.budget above that");
        }
        long old = searches.values().stream().filter(Search::isOld).count();
        if (old > 0) {
            warnings.add(share(old) + " kept the choice of release " + Search.ONE_DESCENT
                    + ", which could miss the default, the smallest controller, and values near 1 or below 0."
                    + " To search on from the stored trials, run once with --set tuning.upgrade=true");
        }
        return warnings;
    }

    private Scenario scenario(long setting, int horizon, int seed) {
        return scenarios.get(
                List.of(setting, horizon, seed),
                Scenario.class,
                () -> Scenario.of(grid.spec(grid.setting(setting), horizon, TuningOptions.FIRST_SEED + seed)));
    }

    private String share(long some) {
        return searches.size() == 1
                ? "the search"
                : Numbers.grouped(some) + " of " + Numbers.grouped(searches.size()) + " searches";
    }
}
