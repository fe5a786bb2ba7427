package org.regretlab.internal.world.system;

import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.world.Limits;

/** A = P·diag(1 − g)·P⁻¹ with gaps g log-uniform from {@code margin} up, and a Gaussian B. */
final class RandomSystem extends BuiltIn implements SystemType {
    RandomSystem() {
        super(
                "random",
                "a diagonalisable system with real eigenvalues, drawn from the seed",
                Parameter.integer("states", "the size d of the state")
                        .atLeast(1)
                        .atMost(Limits.STATES)
                        .byDefault(10),
                Parameter.integer("controls", "the size n of the control")
                        .atLeast(1)
                        .atMost(Limits.CONTROLS)
                        .byDefault(4),
                Parameter.number("margin", "1 minus the largest eigenvalue")
                        .above(0)
                        .atMost(1)
                        .byDefault(0.1),
                Parameter.number("spread", "1 minus each other eigenvalue is up to this many margins")
                        .atLeast(1)
                        .byDefault(2),
                Parameter.number("condition", "the condition number of the eigenvectors")
                        .atLeast(1)
                        .atMost(1e6)
                        .byDefault(10),
                Parameter.number("control_scale", "the standard deviation of B's entries")
                        .atLeast(0)
                        .byDefault(1),
                X0);
    }

    @Override
    public LinearSystem create(Settings settings, Randomness random) {
        int d = settings.integer("states");
        double margin = settings.number("margin");
        double spread = Math.min(1 / margin, settings.number("spread"));
        double[] eigenvalues = new double[d];
        double[] stretches = new double[d];
        for (int i = 0; i < d; i++) {
            eigenvalues[i] = 1 - (i == 0 ? margin : margin * StrictMath.pow(spread, random.uniform()));
            stretches[i] = i == 0 ? 1 : StrictMath.pow(settings.number("condition"), i / (d - 1.0));
        }
        Matrix left = orthogonal(d, random);
        Matrix right = orthogonal(d, random);
        Matrix symmetric = right.times(Matrix.diagonal(eigenvalues)).times(right.transpose());
        Matrix stretched = Matrix.generate(d, d, (i, j) -> stretches[i] * symmetric.get(i, j) / stretches[j]);
        double scale = settings.number("control_scale");
        return new LinearSystem(
                left.times(stretched).times(left.transpose()),
                Matrix.generate(d, settings.integer("controls"), (i, j) -> scale * random.gaussian()));
    }

    /** Uniform on the orthogonal group: the Q of a Gaussian matrix, signed so that R has a positive diagonal. */
    private static Matrix orthogonal(int size, Randomness random) {
        Decompositions.Qr qr = Decompositions.qr(Matrix.generate(size, size, (i, j) -> random.gaussian()));
        return Matrix.generate(
                size, size, (i, j) -> qr.q().get(i, j) * Math.signum(qr.r().get(j, j)));
    }
}
