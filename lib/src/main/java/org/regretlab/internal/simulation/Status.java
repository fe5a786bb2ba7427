package org.regretlab.internal.simulation;

import java.util.Locale;

/** How a run ended. */
public enum Status {
    OK,
    DIVERGED,
    FAILED;

    /** The word in tables. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
