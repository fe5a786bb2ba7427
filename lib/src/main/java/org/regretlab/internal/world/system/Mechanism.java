package org.regretlab.internal.world.system;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.regretlab.api.DifferentiableDynamics;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;

/**
 * A system with nonlinear equations and one control, at rest at 0.
 *
 * @param equations gives them for a run; they may hold scratch space
 */
record Mechanism(
        String name, String summary, List<Parameter> parameters, int states, Function<Settings, Equations> equations)
        implements SystemType {
    /** x′ = f(x, u) + w, with no memory. */
    interface Equations extends DifferentiableDynamics {
        @Override
        default DifferentiableDynamics copy() {
            return this;
        }
    }

    static Parameter positive(String name, String description, double value) {
        return Parameter.number(name, description).above(0).byDefault(value);
    }

    /** A row of A and B is the pull-back of a unit vector. */
    @Override
    public LinearSystem create(Settings settings, Randomness random) {
        double[][] a = new double[states][states];
        double[][] b = new double[states][1];
        double[] rest = new double[states];
        for (int i = 0; i < states; i++) {
            double[] unit = new double[states];
            unit[i] = 1;
            equations.apply(settings).pullBack(0, rest, new double[1], rest, unit, a[i], b[i]);
        }
        return new LinearSystem(Matrix.of(a), Matrix.of(b));
    }

    @Override
    public Optional<DifferentiableDynamics> equations(Settings settings) {
        return Optional.of(equations.apply(settings));
    }
}
