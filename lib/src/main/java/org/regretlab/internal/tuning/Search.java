package org.regretlab.internal.tuning;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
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
    /** The release whose searches had the first descent alone. */
    static final String ONE_DESCENT = "0.1.0";

    /**
     * A config that was tried.
     *
     * @param values the tuned parameters alone
     * @param settings all of them, resolved on the first tuning seed
     * @param costs on the seeds that every trial plays
     * @param last on the most seeds that it played, which are more in a playoff
     * @param refused whether it failed only because the controller does not accept it on some seed, which is a limit
     */
    public record Tried(
            int round,
            SortedMap<String, Number> values,
            Settings settings,
            TrialCosts costs,
            TrialCosts last,
            boolean refused,
            boolean chosen) {}

    private final Grid grid;
    private final long setting;
    private final int horizon;
    private final int configIndex;
    private final ConfigCell config;
    private final IntFunction<Scenario> scenarios;
    private final SearchSpace space;
    private final Map<Point, Trial> trials = new HashMap<>();
    private @Nullable Route route;
    private @Nullable Playoff playoff;
    private List<Point> asked = List.of();
    private boolean old;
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
        Scoreboard board = board();
        if (board.entries().isEmpty()) {
            return List.of();
        }
        Point leader = board.leader().point();
        return entries().stream()
                .map(entry -> new Tried(
                        entry.round(),
                        space.values(entry.point()),
                        space.settings(entry.point()),
                        entry.costs().first(grid.tuning().firstSeeds()).orElseThrow(),
                        entry.costs(),
                        isRefused(entry),
                        entry.point().equals(leader)))
                .toList();
    }

    /** Goes through every round whose costs are known, and returns the trials of the first that is not; none at its end. */
    List<Trial> advance(Map<Trial.Key, TrialCosts> known) {
        if (route == null && fault.isEmpty()) {
            begin(known);
        }
        asked = follow(known);
        return asked.stream().map(this::trial).toList();
    }

    /** How many seeds this round's trials are played on. */
    int seeds() {
        return playoff == null ? grid.tuning().firstSeeds() : playoff.seeds();
    }

    /** Up to so many trials that later rounds may ask for, none of which takes much longer than this round does anyway. */
    List<Trial> ahead(Map<Trial.Key, TrialCosts> known, int count) {
        if (playoff != null) {
            return List.of();
        }
        double longest = asked.stream()
                .map(this::trial)
                .mapToDouble(Trial::seconds)
                .max()
                .orElse(0);
        TuningOptions options = grid.tuning();
        return LookAhead.of(() -> new Route(space, options, false), costs(known), seeds(), asked.size() + count)
                .stream()
                .filter(point -> !asked.contains(point))
                .map(this::trial)
                .filter(trial -> trial.seconds() <= Math.max(2 * longest, Tuner.ROUND_SECONDS))
                .limit(count)
                .toList();
    }

    int round() {
        return playoff != null ? playoff.round() : route == null ? 0 : route.round();
    }

    int trials() {
        return entries().size();
    }

    Stream<Trial.Key> keys() {
        return entries().stream().map(entry -> trial(entry.point()).key());
    }

    /** Whether it is a search that {@link #ONE_DESCENT} finished, and has been left as it was. */
    boolean isOld() {
        return old;
    }

    /** The message of each trial that failed for another reason than a limit. */
    Stream<String> failures() {
        return entries().stream()
                .filter(entry -> entry.costs().failed() > 0 && !isRefused(entry))
                .map(entry -> entry.costs().failure());
    }

    Chosen chosen() {
        Scoreboard board = board();
        if (board.entries().isEmpty()) {
            return new Chosen(space.values(space.guess()), 0, "", false, fault, Double.NaN);
        }
        Scoreboard.Entry leader = board.leader();
        boolean finite = Double.isFinite(board.cost(leader.point()));
        int field = board.entries().size();
        String all = (field == 1 ? "the one trial " : "all " + field + " trials ")
                + (seeds() > grid.tuning().firstSeeds() ? "of the playoff " : "");
        return new Chosen(
                space.values(leader.point()),
                trials(),
                finite ? new LimitsReached(space, board, leader.point()).text() : "",
                (route != null && route.exhausted()) || (playoff != null && playoff.exhausted()),
                leader.costs().lost() == 0
                        ? ""
                        : leader.costs().failed() == 0
                                ? all + "diverged on a tuning seed"
                                : all + "failed on a tuning seed: "
                                        + leader.costs().failure(),
                leader.costs().cost(0));
    }

    /** A finished search of the old kind stands, unless the user asks for more or has had it already. */
    private void begin(Map<Trial.Key, TrialCosts> known) {
        fault = Faults.contain(
                () -> {
                    Choice<ControllerType> unused = space.firstConfig();
                    return "";
                },
                thrown -> "no trial could start: " + Faults.describe(thrown));
        route = fault.isEmpty() ? new Route(space, grid.tuning(), false) : null;
        if (route != null && !follow(known).isEmpty() && !grid.tuning().upgrade()) {
            Route first = new Route(space, grid.tuning(), true);
            old = first.follow(point -> costs(known).apply(point).filter(costs -> !costs.recent()))
                    .isEmpty();
            route = old ? first : route;
            playoff = old ? null : playoff;
        }
    }

    private List<Point> follow(Map<Trial.Key, TrialCosts> known) {
        List<Point> wanted = route == null ? List.of() : route.follow(costs(known));
        if (route == null || old || !wanted.isEmpty()) {
            return wanted;
        }
        playoff = playoff == null ? new Playoff(route, grid.tuning()) : playoff;
        return playoff.follow((point, seeds) -> costs(known, point, seeds));
    }

    /** Each trial with the round in which it was first played, and its costs on the most seeds. */
    private Collection<Scoreboard.Entry> entries() {
        Map<Point, Scoreboard.Entry> entries = new LinkedHashMap<>();
        if (route != null) {
            route.board().entries().forEach(entry -> entries.put(entry.point(), entry));
        }
        if (playoff != null) {
            playoff.played().forEach(entry -> entries.merge(entry.point(), entry, Scoreboard.Entry::replayed));
        }
        return entries.values();
    }

    /** The one on which the choice is made. */
    private Scoreboard board() {
        return playoff != null ? playoff.board() : route == null ? new Scoreboard(horizon) : route.board();
    }

    private Function<Point, Optional<TrialCosts>> costs(Map<Trial.Key, TrialCosts> known) {
        return point -> costs(known, point, grid.tuning().firstSeeds());
    }

    private Optional<TrialCosts> costs(Map<Trial.Key, TrialCosts> known, Point point, int seeds) {
        return Optional.ofNullable(known.get(trial(point).key())).flatMap(costs -> costs.first(seeds));
    }

    private Trial trial(Point point) {
        return trials.computeIfAbsent(point, unmet -> {
            SortedMap<String, Number> values = space.values(point);
            Trial.Key key = new Trial.Key(grid.setting(setting).id(), horizon, config.trialId(values));
            return new Trial(key, setting, configIndex, values, space.seconds(point));
        });
    }

    private boolean isRefused(Scoreboard.Entry entry) {
        return entry.costs().failed() > 0
                && IntStream.range(0, entry.costs().seeds())
                        .filter(seed -> Double.isNaN(entry.costs().cost(seed)))
                        .allMatch(seed -> Faults.contain(
                                () -> space.refuses(entry.point(), scenarios.apply(seed)), noScenario -> false));
    }
}
