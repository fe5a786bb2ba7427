package org.regretlab.internal.world.cost;

import java.util.Map;
import org.regretlab.internal.kernel.Lanes;

/** Measures more of each run of a group than what it pays. */
public interface Meter extends AutoCloseable {
    Meter NONE = new Meter() {};

    default void measure(int t, Lanes outputs, Lanes controls) {}

    /** By name. It is asked for when all runs have ended. */
    default Map<String, Double> totals(int run) {
        return Map.of();
    }

    @Override
    default void close() {}
}
