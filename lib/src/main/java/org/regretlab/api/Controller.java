package org.regretlab.api;

import java.util.Map;
import java.util.Optional;

/** A policy for one run. Each step calls {@link #act}, {@link #applied} and then {@link #learn}. Arrays are reused: copy what you keep. */
@FunctionalInterface
public interface Controller {
    /**
     * Called before each {@link #act} where the sweep has a forecast.
     *
     * @param forecasts a row for each of the next {@link Problem#forecastSteps} disturbances, as {@link #act} would be told them
     */
    default void foresee(double[][] forecasts) {}

    /**
     * Picks u_t.
     *
     * @param state x_t, less the reference if there is one
     * @param disturbance the last disturbance as the model recovers it, x_t − A x_{t−1} − B u_{t−1}; at t = 0, x_0
     * @param control receives u_t
     */
    void act(double[] state, double[] disturbance, double[] control);

    /** Tells the control that the plant got, which an actuator may have changed from the one that {@link #act} picked. */
    default void applied(double[] control) {}

    /** Reveals c_t, the cost that the last control was charged. It is valid during this call only. */
    default void learn(Cost cost) {}

    /** Numbers to record in the run's {@code params}, asked for when the run ends. */
    default Map<String, Number> facts() {
        return Map.of();
    }

    /** Something the reader of this run's row must know, such as a solver that did not converge. */
    default Optional<String> warning() {
        return Optional.empty();
    }
}
