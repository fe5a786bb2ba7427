package org.regretlab.internal.world;

import org.regretlab.api.Disturbance;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;

/** A disturbance that watches the run. What its {@link #next} gives, zero by default, is added to its reaction. */
public interface Adversary extends Disturbance {
    /** Fresh adversaries, at t = 0. */
    Reaction start(RunGroup group);

    /** The largest norm of a reaction, if it is known. */
    default double bound() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    default void next(int t, Randomness random, double[] w) {}

    /** The adversaries of a group of runs. */
    @FunctionalInterface
    interface Reaction extends Resource {
        /**
         * Overwrites the last with each run's disturbance.
         *
         * @param state x_t less the reference; under a sensor, x_t
         * @param control u_t, as it was applied
         */
        void react(int t, Lanes state, Lanes control, Lanes disturbance);
    }

    /** A type whose disturbances are adversaries. A sweep is laid out by it, before any scenario is made. */
    interface Type extends DisturbanceType {
        @Override
        Adversary create(Settings settings, Problem problem);
    }
}
