package org.regretlab.internal.hindsight;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Matrix;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;
import org.regretlab.internal.simulation.Trajectory;
import org.regretlab.internal.world.Players;

/**
 * What a comparator chose, in a form that can be played again.
 *
 * @param scenario the one that it was chosen for
 * @param players gives fresh players for each play
 * @param gain the matrix that defines the policy; null if no one matrix does
 */
public record Policy(
        Scenario scenario,
        Function<Briefing, Players> players,
        @Nullable Matrix gain) {
    public Trajectory play(StepObserver observer) {
        return Simulation.play(scenario, players, observer);
    }
}
