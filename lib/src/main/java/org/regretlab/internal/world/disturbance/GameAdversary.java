package org.regretlab.internal.world.disturbance;

import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.control.Game;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.world.Adversary;

/**
 * The opponent of the H∞ game. Having seen the state and the control, it pushes in the direction that the game's value says will
 * cost the most from there on: v = (γ²I − GᵀXG)⁻¹GᵀX(A x + B u), where G is its gain. It plays w = scale·G v/‖v‖.
 */
final class GameAdversary extends BuiltIn implements Adversary.Type {
    GameAdversary() {
        super(
                "adversary",
                "sees the state and the control, and pushes with norm 1 in the direction that the H-infinity game finds worst",
                Game.LEVEL,
                SourceType.GAIN,
                Disturbances.SCALE);
    }

    @Override
    public Adversary create(Settings settings, Problem problem) {
        LinearSystem system = problem.system();
        Matrix entry = SourceType.gain(settings, system.states());
        Game game = new Game(problem, entry);
        Matrix reply = game.reply(game.level(settings));
        return new Pushes(
                LaneMap.of(reply.times(system.a())),
                LaneMap.of(reply.times(system.b())),
                entry.times(settings.number("scale")));
    }

    private record Pushes(LaneMap ofState, LaneMap ofControl, Matrix entry) implements Adversary {
        @Override
        public double bound() {
            return Decompositions.spectralNorm(entry);
        }

        @Override
        public Reaction start(RunGroup group) {
            LaneMap gain = LaneMap.of(entry);
            Lanes direction = group.vector(entry.columns());
            double[] squares = new double[group.width];
            double even = 1 / Math.sqrt(direction.columns);
            return (t, state, control, disturbance) -> {
                ofState.apply(state, direction);
                ofControl.applyAdd(control, direction);
                direction.dot(direction, squares);
                for (int run = 0; run < group.runs; run++) {
                    double norm = Math.sqrt(squares[run]);
                    for (int at = direction.at(0, 0) + run, end = direction.at(1, 0); at < end; at += group.width) {
                        direction.data[at] = norm == 0 ? even : direction.data[at] / norm;
                    }
                }
                gain.apply(direction, disturbance);
            };
        }
    }
}
