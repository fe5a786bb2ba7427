package org.regretlab.internal.model;

import org.jspecify.annotations.Nullable;
import org.regretlab.internal.kernel.Lanes;

/** The observer that {@link Observers} describes, for each run of a group. Steps call {@link #see} and then {@link #predict}. */
public final class GroupObserver {
    /** e_t: for one who sees the state, the recovered disturbance. It has one lane if all runs share it. */
    public final Lanes innovation;

    private final ObserverModel model;
    private final @Nullable Foresight foresight;

    /** Whether the filter has to run. It need not where innovations are foreseen, and the estimate is seen or not wanted. */
    private final boolean filters;

    private final Lanes surprise;
    private final Lanes predicted;
    private final Lanes corrected;

    /**
     * At t = 0.
     *
     * @param foresight null where a run's innovations may depend on its controls
     * @param estimates whether the estimate has any effect
     */
    public GroupObserver(ObserverModel model, int width, @Nullable Foresight foresight, boolean estimates) {
        this.model = model;
        this.foresight = foresight;
        this.filters = foresight == null || (estimates && !model.transparent);
        this.surprise = Lanes.vector(model.outputs, width);
        this.innovation = foresight == null ? surprise : Lanes.vector(model.outputs, foresight.width);
        this.predicted = Lanes.vector(model.states, width);
        this.corrected = Lanes.vector(model.states, width);
    }

    /** Takes the outputs y_t, and returns the estimates s_t. */
    public Lanes see(int t, Lanes output) {
        if (foresight != null) {
            innovation.set(foresight.innovation(t));
        }
        if (!filters) {
            return model.transparent ? output : corrected;
        }
        model.c.apply(predicted, surprise);
        surprise.combine(1, output, -1);
        if (model.transparent) {
            corrected.set(output);
        } else {
            corrected.set(predicted);
            model.gain.applyAdd(surprise, corrected);
        }
        return corrected;
    }

    /** Takes the controls that were applied. */
    public void predict(Lanes control) {
        if (filters) {
            model.a.apply(corrected, predicted);
            model.b.applyAdd(control, predicted);
        }
    }
}
