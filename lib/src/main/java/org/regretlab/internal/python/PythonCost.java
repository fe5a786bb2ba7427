package org.regretlab.internal.python;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.regretlab.api.Cost;
import org.regretlab.api.CostSequence;
import org.regretlab.api.CostType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.cost.GroupCost;
import org.regretlab.internal.world.cost.Meter;

/** A class with {@code value}. It has no memory, so one object serves all that ask, and nothing needs closing. */
record PythonCost(PythonPart part) implements PythonType, CostType {
    @Override
    public CostSequence create(Settings settings, LinearSystem system, int horizon, Randomness random) {
        Recipe recipe = Recipe.of(part, settings, system, horizon, random);
        Set<Trait> unused = recipe.traits();
        return new Costs(recipe, new int[] {system.states(), system.controls()});
    }

    @Override
    public Optional<String> advice() {
        return part.has("gradient")
                ? Optional.empty()
                : Optional.of(
                        "has no gradient, so it is taken by central differences, with two calls of value for each entry of x and u");
    }

    /** Each run has an object of its own for them, which may remember earlier steps. The worker adds them up. */
    private record Metrics(Call call) implements Meter {
        @Override
        public void measure(int t, Lanes outputs, Lanes controls) {
            call.with(0, outputs).with(1, controls).run(t);
        }

        @Override
        public Map<String, Double> totals(int run) {
            Map<String, Double> totals = new TreeMap<>();
            Wire.pairs(call.remote.request("metrics", run)).forEach((name, value) -> totals.put(name, (Double) value));
            return totals;
        }

        @Override
        public void close() {
            call.close();
        }
    }

    private record Calls(Call value, Call gradient) {}

    private static final class Costs implements CostSequence, GroupCost {
        private final Recipe recipe;
        private final int[] sizes;
        private final RunGroup alone = new RunGroup(1);
        private final Map<RunGroup, Calls> calls = new HashMap<>();
        private int t;

        Costs(Recipe recipe, int[] sizes) {
            this.recipe = recipe;
            this.sizes = sizes;
        }

        @Override
        public Cost at(int step) {
            t = step;
            return this;
        }

        @Override
        public double multiplyAdds() {
            return PythonPart.CALL_WORK * (recipe.part().has("gradient") ? 2 : 1 + sizes[0] + sizes[1]);
        }

        @Override
        public Meter meter(RunGroup group) {
            return recipe.part().has("metrics")
                    ? new Metrics(new Call(new Remote(recipe, group), Wire.Method.METRICS, sizes))
                    : Meter.NONE;
        }

        @Override
        public void values(RunGroup group, Lanes outputs, Lanes controls, double[] paid) {
            System.arraycopy(
                    calls(group).value.with(0, outputs).with(1, controls).run(t).results, 0, paid, 0, group.runs);
        }

        @Override
        public void gradients(
                RunGroup group, Lanes outputs, Lanes controls, Lanes outputGradients, Lanes controlGradients) {
            calls(group)
                    .gradient
                    .with(0, outputs)
                    .with(1, controls)
                    .run(t)
                    .into(0, outputGradients)
                    .into(1, controlGradients);
        }

        @Override
        public double value(double[] state, double[] control) {
            return at(calls(alone).value, state, control)[0];
        }

        @Override
        public void gradient(double[] state, double[] control, double[] stateGradient, double[] controlGradient) {
            double[] both = at(calls(alone).gradient, state, control);
            System.arraycopy(both, 0, stateGradient, 0, sizes[0]);
            System.arraycopy(both, sizes[0], controlGradient, 0, sizes[1]);
        }

        private double[] at(Call call, double[] state, double[] control) {
            System.arraycopy(state, 0, call.frame, call.argument(0, 0), sizes[0]);
            System.arraycopy(control, 0, call.frame, call.argument(1, 0), sizes[1]);
            return call.run(t).results;
        }

        private Calls calls(RunGroup group) {
            return calls.computeIfAbsent(group, runs -> {
                Remote remote = Remote.lasting(recipe, runs);
                return new Calls(
                        new Call(remote, Wire.Method.VALUE, sizes, 1),
                        new Call(remote, Wire.Method.GRADIENT, sizes, sizes));
            });
        }
    }
}
