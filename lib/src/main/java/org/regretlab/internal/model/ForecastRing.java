package org.regretlab.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.world.Draws;
import org.regretlab.internal.world.Source;
import org.regretlab.internal.world.SourceStream;

/** Makes each forecast once for all runs of a pass, and keeps it while a run or a look-ahead may still ask for it. */
final class ForecastRing implements Forecaster {
    /** More than the steps by which features are ever made ahead. */
    private static final int AHEAD = 64;

    private final SourceStream guesses;

    /** −r. Null where there is no reference. */
    private final @Nullable Draws offsets;

    private final double[] offset;
    private final LinearMap minusA;
    private final int steps;
    private final int horizon;
    private final double[][] kept;
    private int made;

    ForecastRing(Source guesses, @Nullable Source offsets, Problem model) {
        this.guesses = guesses.stream();
        this.offsets = offsets == null || !model.seesState() ? null : new Draws(List.of(offsets));
        this.offset = new double[guesses.size()];
        this.minusA = new LinearMap(model.system().a().times(-1));
        this.steps = model.forecastSteps();
        this.horizon = model.horizon();
        this.kept = new double[steps + AHEAD][guesses.size()];
    }

    /** Writes nothing past the horizon, where no step will use it. */
    @Override
    public void write(int t, double[] target, int offset) {
        if (t >= horizon) {
            return;
        }
        if (made - t > kept.length) {
            throw new IllegalStateException("The forecast of step " + t + " is no longer kept");
        }
        for (; made < t + steps; made++) {
            double[] forecast = kept[made % kept.length];
            Vectors.copy(guesses.next(), forecast);
            if (offsets != null) {
                offsets.at(made).read(0, this.offset);
                minusA.applyAdd(this.offset, forecast);
                offsets.at(made + 1).read(0, this.offset);
                Vectors.addScaled(1, this.offset, forecast);
            }
        }
        for (int i = 0; i < steps; i++) {
            double[] forecast = kept[(t + i) % kept.length];
            System.arraycopy(forecast, 0, target, offset + i * forecast.length, forecast.length);
        }
    }
}
