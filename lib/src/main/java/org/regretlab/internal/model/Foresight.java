package org.regretlab.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.world.Draws;
import org.regretlab.internal.world.World;

/**
 * Innovations that no control can change, made for all runs at once and before they are due. It is a way to compute, and not
 * knowledge: no control depends on a later one.
 *
 * <p>Where the plant is the model, an observer's error δ = x − p obeys δ′ = A(δ − Fe) + w, with e = Cδ + ε, and no control
 * enters that. For one who sees the state, e_t is w_{t−1}.
 */
public final class Foresight {
    /** The lanes of an innovation: 1 if all runs share it. */
    public final int width;

    private final ObserverModel observer;
    private final Draws disturbances;
    private final @Nullable Draws offsets;
    private final int horizon;

    /** By the step, modulo their number. */
    private final Lanes[] innovations;

    private final Lanes missed;
    private final Lanes corrected;
    private int made;

    /** For a world at t = 0, up to so many steps at a time, which must be a power of two. */
    public Foresight(World world, ObserverModel observer, int steps) {
        this.observer = observer;
        this.disturbances = world.disturbances;
        this.offsets = world.offsets;
        this.horizon = world.parts.truth().horizon();
        this.width = disturbances.width;
        this.innovations = new Lanes[steps];
        this.missed = Lanes.vector(observer.states, width);
        this.corrected = Lanes.vector(observer.states, width);
        Arrays.setAll(innovations, step -> Lanes.vector(observer.outputs, width));
        missed.set(world.initialState);
        disturbances.keep(steps);
        if (offsets != null) {
            offsets.keep(steps);
        }
    }

    /** e_t, to be read now and not changed. Past the horizon, where no step will use it, it is an earlier one. */
    public Lanes innovation(int t) {
        int mask = innovations.length - 1;
        for (; made <= t && made < horizon; made++) {
            make(innovations[made & mask]);
        }
        return innovations[t & mask];
    }

    /** Whether a run, other than the first, has the innovations of the one before it. */
    public boolean sharesInnovations(int run) {
        return disturbances.sharesDraws(run);
    }

    private void make(Lanes innovation) {
        if (offsets == null && observer.transparent) {
            innovation.set(missed);
            missed.set(disturbances.at(made));
            return;
        }
        if (offsets == null) {
            innovation.clear();
        } else {
            innovation.set(offsets.at(made));
        }
        observer.c.applyAdd(missed, innovation);
        observer.gain.apply(innovation, corrected);
        corrected.combine(1, missed, -1);
        missed.set(disturbances.at(made));
        observer.a.applyAdd(corrected, missed);
    }
}
