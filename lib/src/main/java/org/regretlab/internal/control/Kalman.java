package org.regretlab.internal.control;

import java.util.stream.IntStream;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Eigenvalue;
import org.regretlab.internal.linalg.Reachability;
import org.regretlab.internal.linalg.Riccati;

/** The steady-state Kalman filter, for process noise I and sensor noise S², with S a diagonal of standard deviations. */
public final class Kalman {
    /** Singular values of C below this share of the largest are rounding. */
    private static final double RANK = 1e-12;

    private Kalman() {}

    /**
     * F = PCᵀ(CPCᵀ + S²)⁻¹, with P the covariance of the prediction's error. The equation is solved for independent
     * combinations of the outputs, so that S = 0 gives the limit of small noise even where C repeats itself.
     *
     * @throws InputException if there is no stabilising P
     */
    public static Matrix gain(Matrix a, Matrix c, Matrix noise) {
        if (c.norm() == 0) {
            requireDetectable(a, c);
            return c.transpose();
        }
        Decompositions.Svd svd = Decompositions.svd(c);
        int rank = svd.rank(RANK * svd.values().get(0));
        // Each combination is a unit direction of the state.
        Matrix directions = svd.v().block(0, 0, c.columns(), rank);
        Matrix projection = svd.inverseRows(rank);
        boolean uniform = isUniform(noise);
        Matrix combine =
                uniform ? projection : projection.times(cleaning(svd.u().block(0, 0, c.rows(), rank), noise));
        Matrix passed = uniform
                ? Matrix.generate(
                        rank,
                        rank,
                        (i, j) -> i == j ? noise.get(0, 0) / svd.values().get(i) : 0)
                : combine.times(noise);
        Matrix variance = passed.times(passed.transpose());
        try {
            Matrix p = Riccati.solve(a.transpose(), directions, Matrix.identity(a.rows()), variance)
                    .x();
            Matrix seen = directions.transpose().times(p);
            return Decompositions.solve(seen.times(directions).plus(variance), seen)
                    .transpose()
                    .times(combine);
        } catch (ArithmeticException reason) {
            requireDetectable(a, c);
            throw new InputException(
                    "Cannot find the Kalman gain: its Riccati equation is too ill-conditioned for double"
                            + " precision, as when C barely sees an unstable mode. Add an output, or lower the sensor's noise");
        }
    }

    /** Refuses a C under which no observer can follow the state. */
    public static void requireDetectable(Matrix a, Matrix c) {
        for (Eigenvalue mode : Reachability.fixedModes(a.transpose(), c.transpose())) {
            if (!Decompositions.isStableRadius(mode.magnitude())) {
                throw new InputException(
                        "the pair (A, C) is not detectable: no output sees the mode of A with eigenvalue " + mode.text()
                                + ", which does not die out. Add a row to C that sees it");
            }
        }
    }

    /** The root mean square of the standard deviations. */
    public static double level(Matrix noise) {
        return isUniform(noise) ? noise.get(0, 0) : noise.norm() / Math.sqrt(noise.rows());
    }

    private static boolean isUniform(Matrix noise) {
        return IntStream.range(0, noise.rows()).allMatch(i -> noise.get(i, i) == noise.get(0, 0));
    }

    /**
     * What lies in y outside C's range is pure error. Where the outputs' noises differ it tells of the error inside too, and
     * this map of y takes that out.
     */
    private static Matrix cleaning(Matrix range, Matrix noise) {
        Matrix identity = Matrix.identity(noise.rows());
        Matrix outside = identity.minus(range.times(range.transpose()));
        Decompositions.Svd error = Decompositions.svd(outside.times(noise));
        int rank = error.rank(RANK * noise.norm());
        Matrix shown = error.v().block(0, 0, noise.rows(), rank);
        return rank == 0
                ? identity
                : identity.minus(
                        noise.times(shown).times(error.inverseRows(rank)).times(outside));
    }
}
