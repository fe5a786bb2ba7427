package org.regretlab.internal.linalg;

import java.util.List;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;

/**
 * Pole placement with several inputs. It builds the real Schur form of A + B K a pole at a time, and spends the freedom
 * of the extra inputs on keeping the part above the diagonal small. A nearly normal closed loop has insensitive poles,
 * and since the Schur vectors are orthonormal, a pole may repeat any number of times.
 */
final class SchurPlacement {
    /** A change to A counts this many times less than a departure from normality: enough to break ties. */
    private static final double CHEAP_CONTROL = 10;

    private static final int ASCENT_STEPS = 200;

    private SchurPlacement() {}

    /** The gain for a controllable system and the poles on or above the real axis. */
    static Matrix gain(LinearSystem system, List<Eigenvalue> upper) {
        int states = system.states();
        Matrix inputs = Reachability.directions(system.b()).times(CHEAP_CONTROL);
        Matrix placed = Matrix.zeros(states, 0);
        Matrix change = Matrix.zeros(states, states);
        for (Eigenvalue pole : upper) {
            Matrix free = Reachability.complement(placed);
            int width = free.columns();
            // The next Schur vector, free·y, needs (A − pole)·free·y + inputs·u + placed·v = 0. Each column is (y, u,
            // v).
            Matrix condition = Blocks.beside(
                    Symmetric.shifted(system.a(), -pole.real()).times(free), Blocks.beside(inputs, placed));
            Matrix chosen = pole.imaginary() == 0
                    ? longest(nullSpace(condition), width)
                    : widest(nullSpace(complex(condition, free.times(-pole.imaginary()))), width);
            Decompositions.Qr y = Decompositions.qr(chosen.block(0, 0, width, chosen.columns()));
            Matrix vectors = free.times(y.q());
            Matrix pushes = inputs.times(chosen.block(width, 0, inputs.columns(), chosen.columns()));
            change = change.plus(pushes.times(Decompositions.solve(y.r(), vectors.transpose())));
            placed = Blocks.beside(placed, vectors);
        }
        return leastGain(system.b(), change, inputs.columns());
    }

    /** The real form of a complex matrix whose imaginary part is zero past its first columns. */
    private static Matrix complex(Matrix real, Matrix leadingImaginary) {
        Matrix rest = Matrix.zeros(real.rows(), real.columns() - leadingImaginary.columns());
        return Blocks.complex(real, Blocks.beside(leadingImaginary, rest));
    }

    /** Controllability gives the condition full row rank. */
    private static Matrix nullSpace(Matrix condition) {
        return Reachability.complement(condition.transpose());
    }

    /** The unit solution with the longest y, and so the least u and v. */
    private static Matrix longest(Matrix solutions, int width) {
        Matrix mixes = Decompositions.svd(solutions.block(0, 0, width, solutions.columns()))
                .v();
        return solutions.times(mixes.block(0, 0, mixes.rows(), 1));
    }

    /** The real and imaginary parts of the unit solution whose two parts of y span the largest area, by ascent. */
    private static Matrix widest(Matrix solutions, int width) {
        int half = solutions.rows() / 2;
        int count = solutions.columns();
        Matrix real = solutions.block(0, 0, width, count);
        Matrix imaginary = solutions.block(half, 0, width, count);
        Randomness start = Randomness.of(0, "pole placement");
        Matrix mix = Matrix.generate(count, 1, (i, j) -> start.gaussian());
        for (int step = 0; step < ASCENT_STEPS; step++) {
            Matrix x = real.times(mix);
            Matrix y = imaginary.times(mix);
            double overlap = x.transpose().times(y).get(0, 0);
            Matrix alongX = x.times(y.norm() * y.norm()).minus(y.times(overlap));
            Matrix alongY = y.times(x.norm() * x.norm()).minus(x.times(overlap));
            Matrix slope =
                    alongX.transpose().times(real).plus(alongY.transpose().times(imaginary));
            mix = unit(unit(mix).plus(unit(slope.transpose())));
        }
        Matrix solution = solutions.times(mix);
        return Blocks.beside(solution.block(0, 0, half, 1), solution.block(half, 0, half, 1));
    }

    private static Matrix unit(Matrix vector) {
        return vector.times(1 / vector.norm());
    }

    /** The K of least norm with B K = change, for a B of the given rank. */
    private static Matrix leastGain(Matrix b, Matrix change, int rank) {
        Decompositions.Svd svd = Decompositions.svd(b);
        return svd.v()
                .block(0, 0, b.columns(), rank)
                .times(svd.inverseRows(rank).times(change));
    }
}
