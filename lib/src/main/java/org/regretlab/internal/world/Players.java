package org.regretlab.internal.world;

import org.regretlab.api.Cost;
import org.regretlab.internal.kernel.Lanes;

/** The controllers of a group of runs, which have a lane each. Each step calls {@link #act} and then {@link #learn}. */
public interface Players extends Resource {
    /** Overwrites the controls with those that the runs want, given what they see. */
    void act(int t, Lanes output, Lanes control);

    /** Tells the controls that were applied, the step's cost, and what each run paid. */
    default void learn(int t, Lanes applied, Cost cost, double[] paid) {}
}
