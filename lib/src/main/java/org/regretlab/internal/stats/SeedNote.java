package org.regretlab.internal.stats;

import org.jspecify.annotations.Nullable;
import org.regretlab.internal.text.Numbers;

/** The caution that goes with an interval from few seeds, or from only some of them. */
public final class SeedNote {
    /** Below this many seeds an interval leans on normality, which regrets seldom have. */
    public static final int FEW = 10;

    private SeedNote() {}

    /** Null if there is nothing to say. */
    public static @Nullable String of(int used, int all) {
        if (used < all) {
            return "only " + Numbers.grouped(used) + " of " + Numbers.counted(all, "seed") + " have a value";
        }
        if (used == 1) {
            return "one seed is too few for an interval";
        }
        return used < FEW ? "only " + used + " seeds: the interval is rough" : null;
    }
}
