package org.regretlab.internal.world.system;

import java.util.List;
import java.util.function.Function;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.world.Limits;

/** Plants that papers on learning to control often use. */
final class NamedSystems {
    private static final LinearSystem DOUBLE_INTEGRATOR =
            new LinearSystem(Matrix.ofRowMajor(2, 2, 1, 1, 0, 1), Matrix.column(0, 1));

    /** As in Boyd and Vandenberghe, <i>Introduction to Applied Linear Algebra</i>. */
    private static final LinearSystem BOEING_747 = new LinearSystem(
            Matrix.of(
                    new double[] {0.99, 0.03, -0.02, -0.32},
                    new double[] {0.01, 0.47, 4.7, 0},
                    new double[] {0.02, -0.06, 0.4, 0},
                    new double[] {0.01, -0.04, 0.72, 0.99}),
            Matrix.ofRowMajor(4, 2, 0.01, 0.99, -3.44, 1.66, -0.83, 0.44, -0.47, 0.25));

    static final List<SystemType> ALL = List.of(
            new Named(
                    "double-integrator",
                    "a position and a velocity, pushed by one control",
                    List.of(SystemType.X0),
                    settings -> DOUBLE_INTEGRATOR),
            new Named(
                    "boeing-747",
                    "the longitudinal motion of a Boeing 747, with 4 states and 2 controls",
                    List.of(SystemType.X0),
                    settings -> BOEING_747),
            new Named(
                    "laplacian",
                    "a slightly unstable chain: 1.01 on A's diagonal, 0.01 beside it, and B = I",
                    List.of(
                            Parameter.integer("states", "the size d of the state, and of the control")
                                    .atLeast(1)
                                    .atMost(Limits.STATES)
                                    .byDefault(3),
                            SystemType.X0),
                    settings -> laplacian(settings.integer("states"))),
            Pendulum.TYPE,
            CartPole.TYPE);

    private NamedSystems() {}

    private static LinearSystem laplacian(int states) {
        return new LinearSystem(
                Matrix.generate(states, states, (i, j) -> i == j ? 1.01 : Math.abs(i - j) == 1 ? 0.01 : 0),
                Matrix.identity(states));
    }

    private record Named(String name, String summary, List<Parameter> parameters, Function<Settings, LinearSystem> rule)
            implements SystemType {
        @Override
        public LinearSystem create(Settings settings, Randomness random) {
            return rule.apply(settings);
        }
    }
}
