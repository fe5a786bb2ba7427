package org.regretlab.internal.world.signal;

import java.util.List;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.system.Systems;

/** A and B swing about the system's, each along a direction that is drawn from the seed. */
final class DriftingSignal implements GroupSignalType {
    @Override
    public String name() {
        return "drifting";
    }

    @Override
    public String summary() {
        return "A and B swing about the system's as a sine, each in a direction drawn from the seed";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.number("error", "the largest move's spectral norm, as a share of the matrix's")
                        .atLeast(0)
                        .byDefault(0.01),
                Parameter.number("period", "the steps in a cycle").atLeast(2).byDefault(100));
    }

    @Override
    public GroupSignal create(Settings settings, Problem truth) {
        double period = settings.number("period");
        return new Blend(
                truth,
                Systems.perturbed(truth, settings.number("error"), "world drift"),
                t -> StrictMath.sin(2 * Math.PI * (t / period % 1)));
    }
}
