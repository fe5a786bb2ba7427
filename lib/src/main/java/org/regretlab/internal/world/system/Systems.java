package org.regretlab.internal.world.system;

import java.util.List;
import java.util.stream.Stream;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.linalg.Decompositions;

/** The built-in systems, and the initial state that they share. */
public final class Systems {
    private Systems() {}

    public static List<SystemType> all() {
        return Stream.concat(Stream.of(new RandomSystem(), new GivenSystem()), NamedSystems.ALL.stream())
                .toList();
    }

    /** A problem's A and B, each moved by this share of its spectral norm, in a direction drawn for this purpose. */
    public static LinearSystem perturbed(Problem truth, double error, String purpose) {
        return new LinearSystem(
                moved(truth.system().a(), error, truth.randomness(purpose + " A")),
                moved(truth.system().b(), error, truth.randomness(purpose + " B")));
    }

    private static Matrix moved(Matrix truth, double error, Randomness random) {
        Matrix direction = Matrix.generate(truth.rows(), truth.columns(), (i, j) -> random.gaussian());
        return truth.plus(
                direction.times(error * Decompositions.spectralNorm(truth) / Decompositions.spectralNorm(direction)));
    }

    /** x₀, as {@link SystemType#X0} describes it. */
    public static double[] initialState(Settings settings, int states, Randomness random) {
        if (settings.is("x0", "zero")) {
            return new double[states];
        }
        if (settings.is("x0", "gaussian")) {
            return Matrix.generate(states, 1, (i, j) -> random.gaussian()).toArray();
        }
        Matrix given = settings.matrix("x0");
        if (Math.min(given.rows(), given.columns()) != 1 || Math.max(given.rows(), given.columns()) != states) {
            throw new InputException(
                    "x0",
                    "x0 is " + given.shape() + ", but the system has " + states + " states: give a list of " + states
                            + " numbers, or zero, or gaussian");
        }
        return given.toArray();
    }
}
