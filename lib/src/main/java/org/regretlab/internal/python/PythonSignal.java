package org.regretlab.internal.python;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.signal.GroupSignalType;

/** A class with {@code move}. Gradients pass back through it unless it is found to have a memory. */
record PythonSignal(PythonPart part) implements PythonType, GroupSignalType {
    @Override
    public GroupSignal create(Settings settings, Problem truth) {
        Recipe recipe = Recipe.of(part, List.of(settings), truth, 0);
        return new Plant(
                recipe, recipe.traits(), truth.system().states(), truth.system().controls());
    }

    @Override
    public Optional<String> advice() {
        return part.has("jacobians") || part.traits.contains(Trait.LINEAR)
                ? Optional.empty()
                : Optional.of(
                        "has no jacobians, so they are taken by central differences, with two calls of move for each entry of x and u");
    }

    /** With d states and n controls. */
    private record Plant(Recipe recipe, Set<Trait> traits, int d, int n) implements GroupSignal {
        @Override
        public GroupDynamics start(RunGroup group) {
            Call move = new Call(new Remote(recipe, group), Wire.Method.MOVE, new int[] {d, n, d}, d);
            return new Moves(move, () -> jacobians(move.remote));
        }

        @Override
        public LinearSystem systemAt(int t) {
            return matrices(jacobians(Remote.lasting(recipe, new RunGroup(1))).run(t));
        }

        @Override
        public LinearSystem jacobians(int t, GroupDynamics.Visit at) {
            return matrices(visit(jacobians(Remote.lasting(recipe, new RunGroup(1))), at)
                    .run(t));
        }

        @Override
        public double multiplyAdds(LinearSystem system) {
            return PythonPart.CALL_WORK;
        }

        private Call jacobians(Remote remote) {
            return new Call(remote, Wire.Method.JACOBIANS, new int[] {d, n, d}, d * d, d * n);
        }

        private LinearSystem matrices(Call call) {
            return new LinearSystem(
                    Matrix.generate(d, d, (i, j) -> call.results[i * d + j]),
                    Matrix.generate(d, n, (i, j) -> call.results[d * d + i * n + j]));
        }
    }

    private static Call visit(Call call, GroupDynamics.Visit at) {
        return call.with(0, at.state()).with(1, at.control()).with(2, at.disturbance());
    }

    private record Moves(Call move, Supplier<Call> jacobians) implements GroupDynamics {
        @Override
        public void step(int t, Lanes state, Lanes control, Lanes next) {
            move.with(0, state).with(1, control).with(2, next).run(t).into(0, next);
        }

        @Override
        public void pullBack(int t, Visit at, Lanes nextGradient, Lanes stateGradient, Lanes controlGradient) {
            Call both = visit(jacobians.get(), at).run(t);
            both.pullBack(0, nextGradient, stateGradient);
            both.pullBack(1, nextGradient, controlGradient);
        }

        @Override
        public void close() {
            move.close();
        }
    }
}
