package org.regretlab.internal.model;

import java.util.List;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.World;

/**
 * What the controllers of one pass start from.
 *
 * @param models all that they may know: for each run, or once for all
 * @param world for its group and for short cuts. Only a comparator that knows everything may look at its state
 * @param foreseeable whether innovations are the same under every control, so that {@link Foresight} can make them
 */
public record Briefing(List<Problem> models, World world, Forecaster forecaster, boolean foreseeable) {
    /** The first run's. Only learners are ever grouped with runs of other scenarios. */
    public Problem model() {
        return models.get(0);
    }

    public RunGroup group() {
        return world.group;
    }
}
