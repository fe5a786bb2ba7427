package org.regretlab.internal.python;

import java.util.List;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.world.Adversary;
import org.regretlab.internal.world.disturbance.StreamProblem;

/** A class with {@code react}. */
record PythonAdversary(PythonPart part) implements PythonType, Adversary.Type {
    @Override
    public Adversary create(Settings settings, Problem problem) {
        part.requireSameSource(settings);
        Problem truth = problem instanceof StreamProblem stream ? stream.truth() : problem;
        int size = problem.system().states();
        int[] inputs = {truth.system().states(), truth.system().controls()};
        return group -> {
            Recipe recipe =
                    Recipe.of(part, List.of(settings), truth, size).drawing(problem.randomness("python disturbance"));
            return new Reacting(new Call(new Remote(recipe, group), Wire.Method.REACT, inputs, size));
        };
    }

    private record Reacting(Call call) implements Adversary.Reaction {
        @Override
        public void react(int t, Lanes state, Lanes control, Lanes disturbance) {
            call.with(0, state).with(1, control).run(t).into(0, disturbance);
        }

        @Override
        public void close() {
            call.close();
        }
    }
}
