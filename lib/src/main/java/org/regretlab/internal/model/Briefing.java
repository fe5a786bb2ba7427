package org.regretlab.internal.model;

import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.World;

/**
 * What the controllers of one pass start from.
 *
 * @param model all that they may know
 * @param world for its group and for short cuts. Only a comparator that knows everything may look at its state
 * @param foreseeable whether innovations are the same under every control, so that {@link Foresight} can make them
 */
public record Briefing(Problem model, World world, Forecaster forecaster, boolean foreseeable) {
    public RunGroup group() {
        return world.group;
    }
}
