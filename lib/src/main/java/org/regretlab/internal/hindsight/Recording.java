package org.regretlab.internal.hindsight;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.simulation.Trajectory;
import org.regretlab.internal.world.disturbance.SourceType;

/**
 * The disturbances that one run met from an adversary. A comparator is solved on them as if they had been fixed beforehand. It is
 * not asked what the adversary would have done to its policy, so regret against it is not policy regret.
 *
 * @param fixed the scenario with those disturbances; null if the run diverged
 * @param cost the run's
 */
record Recording(@Nullable Scenario fixed, double cost) {
    /** A run's comparators are solved one after another. */
    private static final Cache RECENT = new Cache(8);

    /** Plays the run again. One that fails throws, and so is not remembered. */
    static Recording of(Scenario scenario, Choice<ControllerType> controller) {
        return RECENT.get(List.of(scenario.spec(), controller), Recording.class, () -> {
            int d = scenario.system().states();
            double[] met = new double[Math.multiplyExact(scenario.horizon(), d)];
            Outcome run = Simulation.run(
                    scenario, controller, (t, cost, x, u, w, y) -> System.arraycopy(w, 0, met, t * d, d));
            Trajectory played = run.trajectory();
            if (played == null) {
                throw new InputException("the run failed, so it met no disturbances: " + run.message());
            }
            Choice<SourceType> file =
                    Choice.of(SourceType.RECORDING).with("path", Matrix.ofRowMajor(scenario.horizon(), d, met));
            return new Recording(
                    run.status() == Status.OK
                            ? Scenario.of(
                                    scenario.spec().with("disturbance", file).without("model"))
                            : null,
                    played.curve().total());
        });
    }

    ComparatorResult solve(Choice<ComparatorType> choice, Choice<ControllerType> controller) {

        return fixed == null
                ? ComparatorResult.absent(
                        "it is solved on the run's own disturbances, and the run diverged before it had met them all")
                : choice.type().solve(choice.settings(), fixed, controller).with(Diagnostic.RUN_COST, cost);
    }
}
