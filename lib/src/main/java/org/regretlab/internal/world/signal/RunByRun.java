package org.regretlab.internal.world.signal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.regretlab.api.DifferentiableDynamics;
import org.regretlab.api.Dynamics;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;

/**
 * A signal that is written for one run, as {@link Dynamics}. A fault in a run's step ends that run alone.
 *
 * @param runs gives fresh dynamics
 * @param declared what its author says of it
 */
record RunByRun(Supplier<Dynamics> runs, Set<Trait> declared, LinearSystem sizes, Supplier<OptionalDouble> fit)
        implements GroupSignal {
    @Override
    public Set<Trait> traits() {
        Set<Trait> traits = EnumSet.of(Trait.LINEAR, Trait.TIME_INVARIANT);
        traits.retainAll(declared);
        if (runs.get() instanceof DifferentiableDynamics) {
            traits.add(Trait.DIFFERENTIABLE);
        }
        return traits;
    }

    @Override
    public GroupDynamics start(RunGroup group) {
        return new Each(Stream.generate(runs).limit(group.runs).toArray(Dynamics[]::new), sizes, group);
    }

    /** A column of A_t or B_t is where a step leads from a unit vector. */
    @Override
    public LinearSystem systemAt(int t) {
        int d = sizes.states();
        int n = sizes.controls();
        Dynamics dynamics = runs.get();
        double[][] columns = new double[d + n][d];
        for (int j = 0; j < columns.length; j++) {
            double[] unit = new double[d + n];
            unit[j] = 1;
            dynamics.step(t, Arrays.copyOf(unit, d), Arrays.copyOfRange(unit, d, d + n), new double[d], columns[j]);
        }
        Matrix both = Matrix.of(columns).transpose();
        return new LinearSystem(both.block(0, 0, d, d), both.block(0, d, d, n));
    }

    @Override
    public OptionalDouble fitError() {
        return fit.get();
    }

    private static final class Each implements GroupDynamics {
        private final Dynamics[] runs;
        private final LinearSystem sizes;
        private final RunGroup group;
        private final double[] x;
        private final double[] u;
        private final double[] w;
        private final double[] after;
        private final double[] stateSlope;
        private final double[] controlSlope;

        Each(Dynamics[] runs, LinearSystem sizes, RunGroup group) {
            this.runs = runs;
            this.sizes = sizes;
            this.group = group;
            this.x = new double[sizes.states()];
            this.u = new double[sizes.controls()];
            this.w = x.clone();
            this.after = x.clone();
            this.stateSlope = x.clone();
            this.controlSlope = u.clone();
        }

        @Override
        public void step(int t, Lanes state, Lanes control, Lanes next) {
            for (int run = 0; run < runs.length; run++) {
                if (group.isPlaying(run)) {
                    read(run, state, control, next);
                    try {
                        runs[run].step(t, x, u, w, after);
                    } catch (RuntimeException | Error fault) {
                        group.fail(run, fault);
                    }
                    next.write(run, after);
                }
            }
        }

        @Override
        public void pullBack(int t, Visit at, Lanes nextGradient, Lanes stateGradient, Lanes controlGradient) {
            read(0, at.state(), at.control(), at.disturbance());
            nextGradient.read(0, after);
            ((DifferentiableDynamics) runs[0]).pullBack(t, x, u, w, after, stateSlope, controlSlope);
            stateGradient.set(stateSlope);
            controlGradient.set(controlSlope);
        }

        @Override
        public GroupDynamics copy() {
            return new Each(new Dynamics[] {((DifferentiableDynamics) runs[0]).copy()}, sizes, group);
        }

        private void read(int run, Lanes state, Lanes control, Lanes disturbance) {
            state.read(run, x);
            control.read(run, u);
            disturbance.read(run, w);
        }
    }
}
