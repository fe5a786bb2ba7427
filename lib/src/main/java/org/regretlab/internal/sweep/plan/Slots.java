package org.regretlab.internal.sweep.plan;

import java.util.ArrayList;
import java.util.List;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.simulation.Choice;

/**
 * The order of one scenario's units: its own facts; each comparator that is solved once for it; then, for each config, each
 * comparator that is solved for a run, and the run. So whatever a row needs comes before it.
 */
final class Slots {
    final int count;

    private final List<Integer> perScenario = new ArrayList<>();
    private final List<Integer> perRun = new ArrayList<>();
    private final int firstOfConfigs;

    /** Where the disturbance reacts, every comparator is solved for each run. */
    Slots(List<Choice<ComparatorType>> comparators, int configs, boolean reacts) {
        for (int i = 0; i < comparators.size(); i++) {
            (reacts || comparators.get(i).type().perRun() ? perRun : perScenario).add(i);
        }
        this.firstOfConfigs = 1 + perScenario.size();
        this.count = firstOfConfigs + configs * (perRun.size() + 1);
    }

    int slot(int config, int comparator) {
        return config == GridUnits.NONE
                ? 1 + perScenario.indexOf(comparator)
                : firstOfConfigs
                        + config * (perRun.size() + 1)
                        + (comparator == GridUnits.NONE ? perRun.size() : perRun.indexOf(comparator));
    }

    int config(int slot) {
        return slot < firstOfConfigs ? GridUnits.NONE : (slot - firstOfConfigs) / (perRun.size() + 1);
    }

    int comparator(int slot) {
        if (slot < firstOfConfigs) {
            return slot == 0 ? GridUnits.NONE : perScenario.get(slot - 1);
        }
        int place = (slot - firstOfConfigs) % (perRun.size() + 1);
        return place < perRun.size() ? perRun.get(place) : GridUnits.NONE;
    }
}
