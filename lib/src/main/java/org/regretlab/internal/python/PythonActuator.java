package org.regretlab.internal.python;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.Actuator;
import org.regretlab.internal.world.actuator.ActuatorType;

/** A class with {@code apply}. Gradients pass back through it, by central differences, unless it is found to have a memory. */
record PythonActuator(PythonPart part) implements PythonType, ActuatorType {
    @Override
    public Optional<Actuator> create(Settings settings, Problem truth) {
        Recipe recipe = Recipe.of(part, List.of(settings), truth, 0);
        return Optional.of(new Layer(recipe, recipe.traits(), truth.system().controls()));
    }

    @Override
    public Optional<String> advice() {
        return Optional.of("has its derivative taken by central differences, where a comparator needs it");
    }

    /** With n controls. */
    private record Layer(Recipe recipe, Set<Trait> traits, int n) implements Actuator {
        @Override
        public Group start(RunGroup group) {
            Call apply = new Call(new Remote(recipe, group), Wire.Method.APPLY, new int[] {n}, n);
            return new Applied(
                    apply, new Call(apply.remote, Wire.Method.SLOPES, new int[] {n}, n * n), Lanes.vector(n, 1));
        }
    }

    private record Applied(Call apply, Call slopes, Lanes product) implements Actuator.Group {
        @Override
        public void apply(int t, Lanes control) {
            apply.with(0, control).run(t).into(0, control);
        }

        @Override
        public void pullBack(int t, Lanes wanted, Lanes gradient) {
            slopes.with(0, wanted).run(t).pullBack(0, gradient, product);
            gradient.set(product);
        }

        @Override
        public void close() {
            apply.close();
        }
    }
}
