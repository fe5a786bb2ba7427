package org.regretlab.internal.tuning;

/**
 * How finely a search tells costs apart. The unit is |cost|/√T, which is the scale of a learner's regret, known with no
 * comparator. A share of the cost itself would hide all regret at long horizons.
 */
public final class Resolution {
    private static final double TIE = 0.005;

    private Resolution() {}

    /** A gap of up to this may be the search's doing: it stops within a tie, and gives a tie to the smaller config. */
    public static double of(double meanCost, int horizon) {
        return 2 * tie(meanCost, horizon);
    }

    /** A search does not move for a gain of up to this. */
    static double tie(double meanCost, int horizon) {
        return TIE * Math.abs(meanCost) / Math.sqrt(horizon);
    }
}
