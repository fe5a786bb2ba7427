package org.regretlab.internal.python;

import java.util.List;
import org.regretlab.api.Disturbance;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.world.Source;

/**
 * A class with {@code draw}. Its object may remember its draws, and comparators read a stream from the middle, so a scenario's
 * series is drawn once and kept.
 */
record PythonDisturbance(PythonPart part) implements PythonType, DisturbanceType {
    /** Learners and forecasts read a little past the horizon. */
    private static final int MARGIN = 128;

    @Override
    public Disturbance create(Settings settings, Problem problem) {
        part.requireSameSource(settings);
        Cache streams = new Cache(4);
        return (Source.Held) (t, random, w) -> {
            int steps = problem.horizon()
                    + (t < problem.horizon() + MARGIN ? MARGIN : 2 * Integer.highestOneBit(t - problem.horizon()));
            Object drawn = streams.get(
                    List.of(random.uniformAt(0), steps),
                    Object.class,
                    () -> Faults.contain(
                            () -> draw(
                                    Recipe.of(part, List.of(settings), problem, w.length)
                                            .drawing(random),
                                    steps),
                            fault -> fault));
            if (drawn instanceof Throwable fault) {
                throw new InputException(Faults.describe(fault));
            }
            System.arraycopy((double[]) drawn, t * w.length, w, 0, w.length);
        };
    }

    private static Object draw(Recipe recipe, int steps) {
        double[] series = new double[Math.multiplyExact(steps, recipe.size())];
        try (Remote remote = new Remote(recipe, new RunGroup(1))) {
            for (int t = 0; t < steps; ) {
                Matrix rows = (Matrix) remote.request("draws", t, steps);
                System.arraycopy(rows.toArray(), 0, series, t * recipe.size(), rows.rows() * recipe.size());
                t += rows.rows();
            }
        }
        return series;
    }
}
