package org.regretlab.internal.sweep.grid;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.regretlab.internal.text.Numbers;

/**
 * The value of a parameter that is written as {@code tune}: the hard limits of its search.
 *
 * @param from −∞ if none was given
 * @param to ∞ if none was given
 */
public record TuneLimits(double from, double to) implements Serializable {
    public static final String WORD = "tune";
    public static final TuneLimits NONE = new TuneLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** As a sweep file would give it. */
    Object resolved() {
        Map<String, Double> given = new LinkedHashMap<>();
        if (Double.isFinite(from)) {
            given.put("from", from);
        }
        if (Double.isFinite(to)) {
            given.put("to", to);
        }
        return given.isEmpty() ? WORD : Map.of(WORD, given);
    }

    /** Such as {@code tune from 1 to 500}. Ids hash this text, so it may not change, and leaves {@code from 0} out. */
    @Override
    public String toString() {
        return WORD
                + (from != 0 && Double.isFinite(from) ? " from " + Numbers.exact(from) : "")
                + (Double.isFinite(to) ? " to " + Numbers.exact(to) : "");
    }
}
