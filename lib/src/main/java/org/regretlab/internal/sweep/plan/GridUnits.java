package org.regretlab.internal.sweep.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Prefixes;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.sweep.grid.Choices;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.grid.Section;
import org.regretlab.internal.world.disturbance.SourceType;

/** The units of a whole grid, scenario after scenario, each in the order of its {@link Slots}. */
public final class GridUnits implements UnitList {
    /** Stands for the config or the comparator of a unit that has none. */
    public static final int NONE = -1;

    private static final int REMEMBERED_CONFIGS = 1 << 14;

    private final Grid grid;
    private final Choices choices;
    private final List<Choice<ComparatorType>> comparators;
    private final List<String> comparatorIds;
    /** Scenarios come in stretches of this many with one disturbance, and the disturbances take turns. */
    private final long stretch;

    /** For each disturbance, its slots, and the units of a turn before its stretch. The last is the whole turn's. */
    private final List<Slots> slots = new ArrayList<>();

    private final long[] starts;
    private final AtomicReferenceArray<Map.@Nullable Entry<Integer, ConfigCell>> configs =
            new AtomicReferenceArray<>(REMEMBERED_CONFIGS);

    public GridUnits(Grid grid, Choices choices) {
        this.choices = choices;
        this.grid = grid;
        this.comparators = new ArrayList<>(grid.comparators());
        this.comparatorIds = new ArrayList<>(grid.comparatorIds());
        if (grid.prefixCurves()) {
            comparators.add(new Choice<>(
                    new Prefixes(comparators.get(0).type()), comparators.get(0).settings()));
            comparatorIds.add(Prefixes.NAME + " " + comparatorIds.get(0));
        }
        this.stretch = Role.SETTING.stream()
                .filter(role -> role.compareTo(Role.DISTURBANCE) > 0)
                .mapToLong(role -> grid.section(role).size())
                .reduce(grid.horizons().size() * grid.seedCount(), Math::multiplyExact);
        Section disturbances = grid.section(Role.DISTURBANCE);
        Slots fixed = new Slots(comparators, grid.configCount(), false);
        Slots reacting = new Slots(comparators, grid.configCount(), true);
        this.starts = new long[disturbances.size() + 1];
        for (int i = 0; i < disturbances.size(); i++) {
            Choice<SourceType> disturbance =
                    disturbances.cell(i).choice(grid.catalog().disturbances());
            slots.add(disturbance.type().reacts(disturbance.settings()) ? reacting : fixed);
            starts[i + 1] = starts[i] + stretch * slots.get(i).count;
        }
    }

    public Grid grid() {
        return grid;
    }

    /** The sweep's, and last the first one's {@link Prefixes} if the sweep asks for those. */
    public List<Choice<ComparatorType>> comparators() {
        return comparators;
    }

    /** What their results are kept under. */
    public List<String> comparatorIds() {
        return comparatorIds;
    }

    @Override
    public int count() {
        return first(grid.scenarioCount());
    }

    @Override
    public Unit unit(int index) {
        ConfigCell config = configOf(index) == NONE ? null : config(index);
        int comparator = comparatorOf(index);
        return new Unit(
                config == null ? "" : config.resultId(),
                config == null ? null : config.choice(),
                comparator == NONE ? "" : comparatorIds.get(comparator),
                comparator == NONE ? null : comparators.get(comparator));
    }

    @Override
    public ScenarioCell scenario(int index) {
        return grid.scenario(scenarioOf(index));
    }

    @Override
    public int scenarioEnd(int index) {
        return first(scenarioOf(index) + 1);
    }

    /** The grid's index of a unit's scenario. */
    int scenarioOf(int index) {
        long turn = starts[slots.size()];
        int found = Arrays.binarySearch(starts, index % turn);
        int disturbance = found >= 0 ? found : -found - 2;
        long before = (index / turn * slots.size() + disturbance) * stretch;
        return (int) (before + (index % turn - starts[disturbance]) / slots.get(disturbance).count);
    }

    /** The first unit of the grid's scenario with this index. */
    public int first(long scenario) {
        long stretches = scenario / stretch;
        long before = stretches / slots.size() * starts[slots.size()] + starts[(int) (stretches % slots.size())];
        return Math.toIntExact(before + scenario % stretch * slotsOf(scenario).count);
    }

    /** A unit's place within its scenario. */
    public int slot(int index) {
        return index - first(scenarioOf(index));
    }

    @Override
    public boolean isComparator(int index) {
        return comparatorOf(index) != NONE;
    }

    @Override
    public boolean isRun(int index) {
        return configOf(index) != NONE && comparatorOf(index) == NONE;
    }

    /** The unit with these three indices of the grid. */
    public int index(long scenario, int config, int comparator) {
        return first(scenario) + slotsOf(scenario).slot(config, comparator);
    }

    /** The config of a unit that has one, with what was chosen for it. Every scenario asks for the same ones, so they are remembered. */
    public ConfigCell config(int index) {
        int config = configOf(index);
        Map.Entry<Integer, ConfigCell> known = configs.get(config % REMEMBERED_CONFIGS);
        if (known == null || known.getKey() != config) {
            known = Map.entry(config, grid.config(config));
            configs.set(config % REMEMBERED_CONFIGS, known);
        }
        return choices.apply(grid, scenarioOf(index), config, known.getValue());
    }

    private Slots slotsOf(long scenario) {
        return slots.get((int) (scenario / stretch % slots.size()));
    }

    private int configOf(int index) {
        int scenario = scenarioOf(index);
        return slotsOf(scenario).config(index - first(scenario));
    }

    private int comparatorOf(int index) {
        int scenario = scenarioOf(index);
        return slotsOf(scenario).comparator(index - first(scenario));
    }
}
