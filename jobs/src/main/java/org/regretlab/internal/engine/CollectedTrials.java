package org.regretlab.internal.engine;

import java.io.Serializable;
import java.util.HashMap;
import java.util.function.BiConsumer;
import org.regretlab.internal.store.JournalEntry;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.tuning.Trial;
import org.regretlab.internal.tuning.TrialCosts;

/**
 * The costs of the trials among some kept results, which a task takes back to the driver. Not a record, and keyed by
 * texts, since Kryo cannot carry records.
 */
final class CollectedTrials implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int seeds;
    private final HashMap<String, TrialCosts> trials = new HashMap<>();

    /** It takes the runs on so many tuning seeds, and so nothing if there are none. */
    CollectedTrials(int seeds) {
        this.seeds = seeds;
    }

    void add(JournalEntry entry) {
        JournalEntry.Key key = entry.key();
        long seed = key.seed() - TuningOptions.FIRST_SEED;
        if (seed >= 0
                && seed < seeds
                && !key.configId().isEmpty()
                && key.comparatorId().isEmpty()) {
            String trial = key.settingId() + " " + key.horizon() + " " + key.configId();
            entry.result().addTo(trials.computeIfAbsent(trial, text -> new TrialCosts()), (int) seed, entry.rank());
        }
    }

    void forEach(BiConsumer<Trial.Key, TrialCosts> action) {
        trials.forEach((text, costs) -> {
            String[] key = text.split(" ", -1);
            action.accept(new Trial.Key(key[0], Integer.parseInt(key[1]), key[2]), costs);
        });
    }
}
