package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.regretlab.api.Component;
import org.regretlab.api.DifferentiableDynamics;
import org.regretlab.api.DifferentiablePlant;
import org.regretlab.api.Dynamics;
import org.regretlab.api.DynamicsType;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Parameter;
import org.regretlab.api.Plant;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Signal;
import org.regretlab.api.SignalType;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.world.GroupSignal;

/** Adapts a {@link DynamicsType}, or a {@link SignalType}, whose {@link Plant} takes B u + w as one input. */
record PluginSignal(Component plugin) implements GroupSignalType {
    @Override
    public String name() {
        return plugin.name();
    }

    @Override
    public String summary() {
        return plugin.summary();
    }

    @Override
    public List<Parameter> parameters() {
        return plugin.parameters();
    }

    @Override
    public GroupSignal create(Settings settings, Problem truth) {
        LinearSystem system = truth.system();
        if (plugin instanceof DynamicsType type) {
            return new RunByRun(
                    () -> type.start(settings, truth), type.traits(settings), system, OptionalDouble::empty);
        }
        Signal signal = ((SignalType) plugin).create(settings, system);
        return new RunByRun(() -> adapted(signal.start(), system), Set.of(), system, signal::fitError);
    }

    private static Dynamics adapted(Plant plant, LinearSystem system) {
        Driven driven = new Driven(plant, system);
        // The lambda hides a gradient that the plant does not have.
        return plant instanceof DifferentiablePlant ? driven : (t, x, u, w, next) -> driven.step(t, x, u, w, next);
    }

    private static final class Driven implements DifferentiableDynamics {
        private final Plant plant;
        private final LinearSystem system;
        private final LinearMap b;
        private final LinearMap transposedB;
        private final double[] input;

        Driven(Plant plant, LinearSystem system) {
            this.plant = plant;
            this.system = system;
            this.b = new LinearMap(system.b());
            this.transposedB = new LinearMap(system.b().transpose());
            this.input = new double[system.states()];
        }

        @Override
        public void step(int t, double[] state, double[] control, double[] disturbance, double[] next) {
            Vectors.copy(disturbance, input);
            b.applyAdd(control, input);
            plant.step(state, input, next);
        }

        @Override
        public DifferentiableDynamics copy() {
            return new Driven(((DifferentiablePlant) plant).copy(), system);
        }

        @Override
        public void pullBack(
                int t,
                double[] state,
                double[] control,
                double[] disturbance,
                double[] nextGradient,
                double[] stateGradient,
                double[] controlGradient) {
            ((DifferentiablePlant) plant).pullBack(state, nextGradient, stateGradient, input);
            transposedB.apply(input, controlGradient);
        }
    }
}
