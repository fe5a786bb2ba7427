package org.regretlab.internal.tuning;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Settings;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.sweep.grid.Chosen;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.grid.TuningOptions;

/** The search for one setting, horizon and config as written. It depends on its own trials' costs alone. */
public final class Search {
    /**
     * A config that was tried.
     *
     * @param values the tuned parameters alone
     * @param settings all of them, resolved on the first tuning seed
     * @param refused whether it failed only because the controller does not accept it on some seed, which is a limit
     */
    public record Tried(
            int round,
            SortedMap<String, Number> values,
            Settings settings,
            TrialCosts costs,
            boolean refused,
            boolean chosen) {}

    private final Grid grid;
    private final long setting;
    private final int horizon;
    private final int configIndex;
    private final ConfigCell config;
    private final IntFunction<Scenario> scenarios;
    private final SearchSpace space;
    private final Scoreboard board;
    private @Nullable Compass compass;
    private Map<Point, Trial> asked = Map.of();
    private int round;
    private boolean exhausted;
    private String fault = "";

    /** {@code scenarios} sets up the scenario of each tuning seed, from 0. */
    Search(Grid grid, long setting, int horizon, int configIndex, IntFunction<Scenario> scenarios) {
        this.grid = grid;
        this.setting = setting;
        this.horizon = horizon;
        this.configIndex = configIndex;
        this.config = grid.config(configIndex);
        this.scenarios = scenarios;
        this.space = new SearchSpace(config, horizon, () -> scenarios.apply(0));
        this.board = new Scoreboard(horizon);
    }

    /** The scenario of its first tuning seed. */
    public ScenarioCell scenario() {
        return grid.scenario(setting, horizon, TuningOptions.FIRST_SEED);
    }

    public ConfigCell config() {
        return config;
    }

    /** The trials, in the order of trying. */
    public List<Tried> tried() {
        if (board.entries().isEmpty()) {
            return List.of();
        }
        Point leader = board.leader().point();
        return board.entries().stream()
                .map(entry -> new Tried(
                        entry.round(),
                        space.values(entry.point()),
                        space.settings(entry.point()),
                        entry.costs(),
                        isRefused(entry),
                        entry.point().equals(leader)))
                .toList();
    }

    /** Goes through every round whose costs are known, and returns the trials of the first that is not; none at its end. */
    Collection<Trial> advance(Map<Trial.Key, TrialCosts> known) {
        if (round == 0 && fault.isEmpty()) {
            begin();
        }
        while (!asked.isEmpty()
                && asked.values().stream()
                        .map(trial -> known.get(trial.key()))
                        .allMatch(costs -> costs != null && costs.complete())) {
            asked.forEach((point, trial) ->
                    board.add(new Scoreboard.Entry(point, round, Objects.requireNonNull(known.get(trial.key())))));
            ask();
        }
        return asked.values();
    }

    int round() {
        return round;
    }

    int trials() {
        return board.entries().size();
    }

    /** The message of each trial that failed for another reason than a limit. */
    Stream<String> failures() {
        return board.entries().stream()
                .filter(entry -> entry.costs().failed() > 0 && !isRefused(entry))
                .map(entry -> entry.costs().failure());
    }

    Chosen chosen() {
        if (board.entries().isEmpty()) {
            return new Chosen(space.values(space.guess()), 0, "", false, fault, Double.NaN);
        }
        Scoreboard.Entry leader = board.leader();
        boolean finite = Double.isFinite(board.cost(leader.point()));
        String all = trials() == 1 ? "the one trial " : "all " + trials() + " trials ";
        return new Chosen(
                space.values(leader.point()),
                trials(),
                finite ? LimitsReached.of(space, board, leader.point()) : "",
                exhausted,
                leader.costs().lost() == 0
                        ? ""
                        : leader.costs().failed() == 0
                                ? all + "diverged on a tuning seed"
                                : all + "failed on a tuning seed: "
                                        + leader.costs().failure(),
                leader.costs().cost(0));
    }

    private void begin() {
        fault = Faults.contain(
                () -> {
                    Choice<ControllerType> unused = space.firstConfig();
                    return "";
                },
                thrown -> "no trial could start: " + Faults.describe(thrown));
        if (fault.isEmpty()) {
            compass = new Compass(space, board, space.start().orElseThrow());
            ask();
        }
    }

    private void ask() {
        List<Point> wanted = Objects.requireNonNull(compass).next();
        int left = grid.tuning().budget() - trials();
        exhausted |= wanted.size() > left;
        String settingId = grid.setting(setting).id();
        asked = new TreeMap<>(Point.ORDER);
        for (Point point : wanted.subList(0, Math.min(left, wanted.size()))) {
            SortedMap<String, Number> values = space.values(point);
            Trial.Key key = new Trial.Key(settingId, horizon, config.trialId(values));
            asked.put(point, new Trial(key, setting, configIndex, values, space.seconds(point)));
        }
        round += asked.isEmpty() ? 0 : 1;
    }

    private boolean isRefused(Scoreboard.Entry entry) {
        return entry.costs().failed() > 0
                && IntStream.range(0, grid.tuning().seeds())
                        .filter(seed -> Double.isNaN(entry.costs().cost(seed)))
                        .allMatch(seed -> Faults.contain(
                                () -> space.refuses(entry.point(), scenarios.apply(seed)), noScenario -> false));
    }
}
