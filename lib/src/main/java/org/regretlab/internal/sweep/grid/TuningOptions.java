package org.regretlab.internal.sweep.grid;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The sweep's key {@code tuning}.
 *
 * @param seeds how many seeds each trial is played on, or 0 if the sweep gives none
 * @param budget the most configs that one search may try, or 0 if the sweep gives none
 * @param upgrade whether searches that release 0.1.0 finished go on, and so may choose other values
 */
public record TuningOptions(int seeds, int budget, boolean upgrade) implements Serializable {
    public static final String KEY = "tuning";
    public static final TuningOptions DEFAULT = new TuningOptions(0, 0, false);

    private static final int USUAL_BUDGET = 200;
    private static final int FIRST_SEEDS = 5;
    private static final int MOST_SEEDS = 125;
    private static final int USUAL_SEEDS = 60;

    /** Searches play this seed and the next. A sweep that tunes may not have them, and any other can, to repeat a trial. */
    public static final long FIRST_SEED = 1_000_000_000_000L;

    /** The seeds that every trial is played on. */
    public int firstSeeds() {
        return seeds > 0 ? seeds : FIRST_SEEDS;
    }

    /** Whether a choice that those leave in doubt is played off on more. */
    public boolean playsOff() {
        return seeds == 0;
    }

    /** About how many runs a search takes for each trial before its playoff. */
    public int usualSeeds() {
        return playsOff() ? USUAL_SEEDS : seeds;
    }

    public int mostSeeds() {
        return playsOff() ? MOST_SEEDS : seeds;
    }

    /** Whether the trials of the smaller controllers that a search contains come out of its own budget. */
    public boolean capped() {
        return budget > 0;
    }

    /** The most trials that a search of few parameters may count as its own. */
    public int allowance() {
        return capped() ? budget : USUAL_BUDGET;
    }

    /** The same for any number of parameters. */
    public int allowance(int parameters) {
        return capped() ? budget : USUAL_BUDGET * Math.max(2, parameters) / 2;
    }

    /** As a sweep file would give it, less {@code upgrade}, which says what to do with a folder and not what the sweep is. */
    Map<String, Integer> resolved() {
        Map<String, Integer> keys = new LinkedHashMap<>();
        if (!playsOff()) {
            keys.put("seeds", seeds);
        }
        if (capped()) {
            keys.put("budget", budget);
        }
        return keys;
    }
}
