package org.regretlab.internal.stats;

import java.util.Locale;

/** The shape of mean regret over the horizons that were run. */
public enum Law {
    /** c·T^p. */
    POWER,
    /** a + b·log T. */
    LOG,
    /** It does not rise. */
    BOUNDED,
    /** It rises, by neither law. */
    BENDING,
    /** The seeds do not tell. */
    UNCLEAR;

    /** As the column {@code growth} has it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The inverse of {@link #word}. */
    public static Law of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }
}
