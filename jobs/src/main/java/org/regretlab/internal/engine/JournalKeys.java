package org.regretlab.internal.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.store.JournalEntry;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.plan.GridUnits;
import org.regretlab.internal.sweep.plan.Unit;

/** Translates between a sweep's units and the keys under which results are kept. Thread-safe. */
final class JournalKeys {
    /** The unit of a result that is outside the sweep. */
    static final int OUTSIDE = -1;

    private final GridUnits units;
    private final Grid grid;
    private final List<String> comparators;
    private final Map<String, Integer> settings = new HashMap<>();
    private final Map<String, Integer> configs = new HashMap<>();
    private final Map<Integer, Integer> horizons = new HashMap<>();

    JournalKeys(GridUnits units) {
        this.units = units;
        this.grid = units.grid();
        this.comparators = units.comparatorIds();
        for (int setting = 0; setting < grid.settingCount(); setting++) {
            settings.put(grid.setting(setting).id(), setting);
        }
        for (int config = 0; config < grid.configCount(); config++) {
            configs.put(grid.config(config).id(), config);
        }
        grid.horizons().forEach(horizon -> horizons.put(horizon, horizons.size()));
    }

    GridUnits units() {
        return units;
    }

    static JournalEntry.Key of(ScenarioCell scenario, Unit unit) {
        return new JournalEntry.Key(
                scenario.settingId(),
                scenario.spec().horizon(),
                scenario.spec().seed(),
                unit.configId(),
                unit.comparatorId());
    }

    /** Whether this is a comparator of the sweep whose search did not converge, and would now be given longer. */
    boolean isOutdated(JournalEntry entry) {
        int index = comparators.indexOf(entry.key().comparatorId());
        if (index < 0 || !entry.result().unconverged()) {
            return false;
        }
        Choice<ComparatorType> comparator = units.comparators().get(index);
        return comparator
                .type()
                .canImprove(comparator.settings(), entry.result().numbers());
    }

    int unit(JournalEntry.Key key) {
        Integer setting = settings.get(key.settingId());
        Integer horizon = horizons.get(key.horizon());
        String written = ConfigCell.idOf(key.configId());
        long seed = grid.seedIndex(key.seed());
        int config = configs.getOrDefault(written, GridUnits.NONE);
        int comparator = comparators.indexOf(key.comparatorId());
        if (setting == null
                || horizon == null
                || seed < 0
                || (config == GridUnits.NONE && !key.configId().isEmpty())
                || (comparator == GridUnits.NONE && !key.comparatorId().isEmpty())) {
            return OUTSIDE;
        }
        int unit =
                units.index(((long) setting * horizons.size() + horizon) * grid.seedCount() + seed, config, comparator);
        // A tuned config's result is of this sweep only if it has the values that were chosen this time.
        return written.equals(key.configId()) || units.config(unit).resultId().equals(key.configId()) ? unit : OUTSIDE;
    }
}
