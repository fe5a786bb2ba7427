package org.regretlab.internal.model;

import org.regretlab.api.Problem;
import org.regretlab.internal.world.Source;
import org.regretlab.internal.world.WorldParts;

/** What controllers are told of the coming disturbances. */
@FunctionalInterface
public interface Forecaster {
    /** Writes v_t … v_{t+steps−1}, one after another, from an offset on. */
    void write(int t, double[] target, int offset);

    /**
     * The forecasts of one pass: v_s = ŵ_s + Â r_s − r_{s+1}, where ŵ_s is the guess at w_s. That is the disturbance which the
     * model would recover if the guess were right.
     */
    static Forecaster of(WorldParts parts, Problem model) {
        Source guesses = parts.guesses();
        return guesses == null ? (t, target, offset) -> {} : new ForecastRing(guesses, parts.offsets(), model);
    }
}
