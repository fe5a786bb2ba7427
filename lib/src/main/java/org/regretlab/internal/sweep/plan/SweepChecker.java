package org.regretlab.internal.sweep.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Problem;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.hindsight.Prefixes;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.PassPlanner;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.TimeModel;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.GridCell;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.Section;
import org.regretlab.internal.sweep.grid.SettingCell;
import org.regretlab.internal.sweep.grid.TuneLimits;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.SearchSpace;
import org.regretlab.internal.tuning.Tuner;
import org.regretlab.internal.yaml.Problems;

/**
 * Builds a grid's scenarios and resolves its configs on them, without a step of simulation. How much it visits depends on
 * the grid alone, never on the clock, so every machine accepts the same sweeps.
 */
public final class SweepChecker {
    private static final int FEWEST_SETTINGS = 4;
    private static final int MOST_SETTINGS = 2_000;
    private static final int FEWEST_CONFIGS = 32;
    private static final int MOST_PAIRS = 100_000;
    private static final double SET_UP_BUDGET_SECONDS = 2;

    /** Stands for {@code regret_bound} among the comparators' positions. */
    private static final int BOUND = -1;

    private static final String OWN_DISTURBANCES =
            "under an adversary each run's comparators are solved on the disturbances that it met. That"
                    + " regret is not policy regret, and it ranks runs differently from their cost";

    private final Grid grid;
    private final FaultLocator blame;
    private final TheoryUses theory;
    private final DesignAdvice advice = new DesignAdvice();
    private final Section controllers;
    private final int[] configLandmarks;
    private final int longest;
    private final Map<Excuse, Integer> excuses = new LinkedHashMap<>();
    private final Map<String, String> throwers = new LinkedHashMap<>();
    private final Set<String> cautions = new LinkedHashSet<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private int nextLandmark;
    private double bytes;
    /** By setting, the seconds in which its model is made and its learners are set up. */
    private final Map<Long, Double> furtherSetUps = new HashMap<>();

    private final Map<List<String>, Time> times = new LinkedHashMap<>();

    /** A label's seconds in the settings of the fair sample, at the longest horizon: on one seed, and of all trials. */
    private static final class Time {
        double own;
        double usualTrials;
        double mostTrials;
    }

    private record Excuse(int comparator, String reason) {}

    public SweepChecker(Grid grid, Problems problems) {
        this.grid = grid;
        this.blame = new FaultLocator(grid, problems);
        this.theory = new TheoryUses(grid);
        this.controllers = grid.section(Role.CONTROLLERS);
        this.configLandmarks = controllers.landmarks();
        this.longest = Collections.max(grid.horizons());
    }

    public Plan plan() {
        double setUp = TimeModel.setUpSeconds(grid.section(Role.SYSTEM).mostStates());
        long models = Stream.of(Role.SYSTEM, Role.COST, Role.STABILIZER, Role.MODEL, Role.SENSOR)
                .mapToLong(role -> grid.section(role).size())
                .reduce(1, Math::multiplyExact);
        int affordable = (int) Math.max(FEWEST_SETTINGS, Math.min(MOST_SETTINGS, SET_UP_BUDGET_SECONDS / setUp));
        int most = models <= affordable ? MOST_SETTINGS : affordable;
        long[] fair = GridSampler.fair(grid.settingCount(), most, 0);
        boolean everySetting = fair.length == grid.settingCount();
        long[] settings = everySetting
                ? fair
                : LongStream.concat(LongStream.of(fair), GridSampler.landmarks(grid, most))
                        .sorted()
                        .distinct()
                        .toArray();
        int quota = Math.max(FEWEST_CONFIGS, MOST_PAIRS / settings.length);
        for (long setting : settings) {
            visit(setting, quota, Arrays.binarySearch(fair, setting) >= 0 ? 1 : 0);
        }
        double steps =
                grid.horizons().stream().mapToDouble(Integer::doubleValue).sum();
        double toGrid = grid.settingCount() * steps / longest / fair.length;
        double further = LongStream.of(fair)
                .mapToDouble(setting -> furtherSetUps.getOrDefault(setting, 0.0))
                .sum();
        double seed = total(time -> time.own) * toGrid + models * (setUp + further / fair.length);
        List<Plan.Share> shares = new ArrayList<>();
        times.forEach((name, time) -> shares.add(new Plan.Share(
                name.get(0), name.get(1), time.own * toGrid * grid.seedCount() + time.usualTrials * toGrid)));
        shares.sort(Comparator.comparingDouble(Plan.Share::seconds).reversed());
        List<String> notes = new ArrayList<>(remarks);
        notes.addAll(PythonAdvice.notes(grid));
        List<String> warnings = new ArrayList<>(grid.warnings());
        warnings.addAll(Outline.fileWarnings(grid));
        warnings.addAll(advice.warnings());
        warnings.addAll(throwers.values());
        warnings.addAll(cautions);
        excuses.forEach(
                (excuse, count) -> (excuse.comparator == 0 ? warnings : notes).add(text(excuse, count, everySetting)));
        return new Plan(
                seed * grid.seedCount(),
                new Plan.TrialTime(total(time -> time.usualTrials) * toGrid, total(time -> time.mostTrials) * toGrid),
                shares,
                PythonAdvice.labels(grid),
                bytes + grid.inputBytes(),
                everySetting && controllers.size() <= quota,
                advice.autoChoice(),
                notes,
                warnings,
                theory.shown(),
                theory.more());
    }

    private Time time(GridCell cell) {
        return times.computeIfAbsent(
                List.of(cell.entry().role().key(), cell.entry().label()), name -> new Time());
    }

    private double total(ToDoubleFunction<Time> part) {
        return times.values().stream().mapToDouble(part).sum();
    }

    /** Checks one setting, and adds its work to the times, so many times over. */
    private void visit(long index, int quota, int counted) {
        SettingCell setting = grid.setting(index);
        Optional<Scenario> built = checked(
                () -> {
                    Scenario setUp = Scenario.of(grid.spec(setting, longest, grid.seed(0)));
                    Problem unused = setUp.model();
                    return setUp;
                },
                fault -> blame.scenario(fault, setting),
                "",
                () -> "a scenario's set-up");
        if (built.isEmpty()) {
            return;
        }
        Scenario scenario = built.get();
        String text = blame.describe(setting);
        advice.setting(scenario, text);
        furtherSetUps.put(
                index,
                scenario.spec().model().type().seconds(scenario.spec().model().settings(), scenario.system()));
        long[] configs = GridSampler.fair(controllers.size(), quota, index);
        double weight = (double) counted * controllers.size() / configs.length;
        double[] runs = new double[configs.length];
        List<Choice<ControllerType>> choices = new ArrayList<>();
        List<Integer> places = new ArrayList<>();
        for (int place = 0; place < configs.length; place++) {
            int config = (int) configs[place];
            int position = place;
            runs[place] = run(scenario, setting, text, config, choice -> {
                choices.add(choice);
                places.add(position);
            });
            double once = weight * runs[place];
            GridCell cell = controllers.cell(config);
            int tuned = cell.tuned();
            if (tuned > 0) {
                int most = Tuner.mostTrials(grid, config);
                time(cell).usualTrials += once
                        * Math.min(most, Tuner.usualTrials(tuned))
                        * grid.tuning().usualSeeds();
                time(cell).mostTrials += once * most * grid.tuning().mostSeeds();
            }
        }
        new TimeModel(scenario).together(choices, grid.seedCount() >= PassPlanner.MOST_RUNS, (run, estimate) -> {
            runs[places.get(run)] = estimate.seconds();
            bytes = Math.max(bytes, estimate.bytes());
        });
        if (configs.length < controllers.size()) {
            // The first setting meets every landmark, and the others take them in turn.
            int count = nextLandmark == 0 ? configLandmarks.length : Math.min(quota, configLandmarks.length);
            for (int i = 0; i < count; i++) {
                run(scenario, setting, text, configLandmarks[nextLandmark++ % configLandmarks.length], choice -> {});
            }
        }
        if (advice.learns()) {
            furtherSetUps.merge(index, new TimeModel(scenario).learnerSetUpSeconds(), Double::sum);
        }
        for (int place = 0; place < configs.length; place++) {
            time(controllers.cell((int) configs[place])).own += weight * runs[place];
        }
        comparators(scenario, setting, counted);
    }

    /** The seconds of a config's run alone. One that tunes is checked where its search would start. */
    private double run(
            Scenario scenario, SettingCell setting, String text, int index, Consumer<Choice<ControllerType>> usable) {
        GridCell config = controllers.cell(index);
        return measured(Role.CONTROLLERS, config, setting, () -> {
            Choice<ControllerType> written = config.choice(grid.catalog().controllers());
            Choice<ControllerType> choice = config.tuned() == 0
                    ? written
                    : new SearchSpace(grid.config(index), longest, () -> scenario).firstConfig();
            Estimate estimate = new TimeModel(scenario).run(choice);
            if (!(written.settings().asMap().get("gamma") instanceof TuneLimits)) {
                theory.add(scenario, setting, choice, () -> controllers.text(config), text);
            }
            advice.config(scenario, text, choice, () -> controllers.text(config));
            usable.accept(choice);
            return estimate;
        });
    }

    private void comparators(Scenario scenario, SettingCell setting, int counted) {
        Section comparators = grid.section(Role.COMPARATORS);
        for (int i = 0; i < comparators.size(); i++) {
            int position = i;
            GridCell cell = comparators.cell(i);
            Choice<ComparatorType> choice = cell.choice(grid.catalog().comparators());
            double once = measured(Role.COMPARATORS, cell, setting, () -> {
                Optional<String> why = choice.type().whyNot(choice.settings(), scenario);
                why.ifPresent(reason -> excuses.merge(new Excuse(position, reason), 1, Integer::sum));
                choice.type()
                        .caution(choice.settings(), scenario)
                        .ifPresent(caution -> cautions.add(choice.type().name() + ": " + caution));
                Estimate whole = Comparators.estimate(scenario, choice);
                Choice<ComparatorType> prefixes = new Choice<>(new Prefixes(choice.type()), choice.settings());
                double more = position == 0 && grid.prefixCurves()
                        ? Comparators.estimate(scenario, prefixes).seconds()
                        : 0;
                return new Estimate(whole.seconds() + more, whole.bytes());
            });
            time(cell).own +=
                    counted * once * (choice.type().perRun() || scenario.spec().reacts() ? controllers.size() : 1);
        }
        if (controllers.entries().stream().anyMatch(entry -> entry.type().equals("osc"))) {
            Need.whyNoBound(scenario).ifPresent(reason -> excuses.merge(new Excuse(BOUND, reason), 1, Integer::sum));
        }
        if (scenario.spec().reacts() && comparators.size() > 0) {
            remarks.add(OWN_DISTURBANCES);
        }
    }

    private double measured(Role role, GridCell cell, SettingCell setting, Supplier<Estimate> work) {
        Optional<Estimate> estimate = checked(
                work,
                fault -> blame.combination(fault, role, cell, setting),
                cell.entry().label(),
                () -> grid.section(role).text(cell));
        bytes = Math.max(bytes, estimate.map(Estimate::bytes).orElse(0.0));
        return estimate.map(Estimate::seconds).orElse(0.0);
    }

    /** Bad input stops the sweep. Any other fault is left for the rows to record, with one warning a label. */
    private <T> Optional<T> checked(
            Supplier<T> work, Consumer<InputException> refusal, String label, Supplier<String> subject) {
        return Faults.contain(() -> Optional.of(work.get()), fault -> {
            if (fault instanceof InputException bad) {
                refusal.accept(bad);
            } else {
                throwers.computeIfAbsent(
                        label,
                        key -> "some runs will fail, because " + subject.get() + " threw " + Faults.describe(fault));
            }
            return Optional.empty();
        });
    }

    private String text(Excuse excuse, int count, boolean everySetting) {
        String scope = !everySetting
                ? "some settings"
                : count == grid.settingCount()
                        ? "this sweep"
                        : Numbers.grouped(count) + " of " + Numbers.counted(grid.settingCount(), "setting");
        String name = excuse.comparator == BOUND
                ? "regret_bound"
                : grid.section(Role.COMPARATORS).cell(excuse.comparator).entry().type();
        return name + " does not apply to " + scope
                + ": " + excuse.reason
                + (excuse.comparator == 0 ? ". It is the first comparator, so `regret` will be null there" : "");
    }
}
