package org.regretlab.internal.tuning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.ValueText;

/** Plays the trials of a test, one by one. */
public final class Trials {
    private Trials() {}

    public static Tuner finish(Grid grid) {
        Tuner tuner = new Tuner(grid, Map.of());
        for (Optional<Tuner.Round> round = tuner.next(0); round.isPresent(); round = tuner.next(0)) {
            play(grid, tuner, round.get().runs());
        }
        return tuner;
    }

    static void play(Grid grid, Tuner tuner, List<Tuner.TrialRun> runs) {
        for (Tuner.TrialRun run : runs) {
            Outcome outcome =
                    Simulation.run(Scenario.of(run.scenario(grid).spec()), run.choice(grid), StepObserver.NONE);
            tuner.costs(run.trial().key())
                    .add(
                            run.seed(),
                            0,
                            outcome.trajectory() == null
                                    ? null
                                    : outcome.trajectory().curve(),
                            ValueText.of(outcome.values()).get("parameters"),
                            outcome.message(),
                            "test");
        }
    }
}
