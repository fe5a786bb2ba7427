package org.regretlab.internal.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.TrialUnits;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.Trial;
import org.regretlab.internal.tuning.TrialCosts;
import org.regretlab.internal.tuning.Tuner;

/**
 * Takes a sweep's searches to their ends, with one Spark job a round. A search keeps no state of its own: it is made
 * again from the kept trials, and goes on at the first that is missing.
 */
record TuningRounds(JavaSparkContext spark, LazyBroadcast<Grid> grid, Computation computation, Listener listener) {

    /** {@code kept} are the trials of earlier runs. */
    Tuner finish(Map<Trial.Key, TrialCosts> kept) {
        Tuner tuner = new Tuner(grid.get(), kept);
        for (Optional<Tuner.Round> round = tuner.next(computation.cores());
                round.isPresent();
                round = tuner.next(computation.cores())) {
            play(round.get(), tuner);
        }
        if (!tuner.searches().isEmpty()) {
            listener.note("Tuned with " + Numbers.counted(tuner.trials(), "trial") + ", of which "
                    + Numbers.grouped(tuner.reused()) + " were reused");
        }
        tuner.warnings().forEach(listener::warning);
        return tuner;
    }

    private void play(Tuner.Round round, Tuner tuner) {
        List<Tuner.TrialRun> runs = round.runs();
        LazyBroadcast<Grid> sweep = grid;
        try (LazyBroadcast<TrialUnits> units =
                new LazyBroadcast<>(spark, TrialUnits.class, () -> new TrialUnits(sweep.get(), runs))) {
            BitSet all = new BitSet();
            all.set(0, runs.size());
            int searches = tuner.searches().size();
            computation
                    .run(
                            units,
                            new Schedule(
                                    units.get(),
                                    all,
                                    unit -> runs.get(unit).trial().seconds()),
                            grid.get().tuning().mostSeeds(),
                            progress -> listener.searching(
                                    new SearchProgress(round.number(), round.open(), searches, progress)))
                    .forEach(harvest ->
                            harvest.forEach((trial, costs) -> tuner.costs(trial).merge(costs)));
        }
    }
}
