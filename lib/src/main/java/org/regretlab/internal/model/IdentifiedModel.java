package org.regretlab.internal.model;

import java.util.Arrays;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.world.World;
import org.regretlab.internal.world.WorldParts;

/**
 * Least squares on a separate experiment on the true plant: from x = 0, under u = K₀x plus Gaussian excitation and under
 * Gaussian noise, x′ is regressed on (x, u). Draws are made step by step, so a longer experiment extends a shorter one.
 */
final class IdentifiedModel extends BuiltIn implements ModelType {
    private static final int MOST_STEPS = 10_000_000;

    /** A regressor is taken for dependent if the earlier ones explain all but this share of it. */
    private static final double DEPENDENT = 1e-11;

    IdentifiedModel() {
        super(
                "identified",
                "least squares on a separate experiment, which sees the state and is not charged",
                Parameter.integer("steps", "the experiment's length")
                        .atLeast(1)
                        .atMost(MOST_STEPS)
                        .byDefault(1000),
                Parameter.number("excitation", "the standard deviation of what is added to u = K0 x")
                        .above(0)
                        .byDefault(1),
                Parameter.number("noise", "the standard deviation of the experiment's disturbance")
                        .atLeast(0)
                        .byDefault(1));
    }

    @Override
    public LinearSystem create(Settings settings, WorldParts parts) {
        int d = parts.truth().system().states();
        int n = parts.truth().system().controls();
        if (settings.integer("steps") < d + n) {
            throw new InputException(
                    "steps",
                    "steps is " + settings.integer("steps") + ", too few to identify A and B, whose rows have "
                            + (d + n) + " unknowns each: use at least " + (d + n) + " steps");
        }
        try (World world = new World(parts, new RunGroup(1))) {
            Matrix fit = solve(experiment(settings, world), d);
            return new LinearSystem(fit.block(0, 0, d, d), fit.block(0, d, d, n));
        }
    }

    @Override
    public double seconds(Settings settings, LinearSystem system) {
        double rotations = system.states() + system.controls();
        return settings.integer("steps") * rotations * (2e-8 + 5e-10 * (system.states() + rotations / 2));
    }

    /** The first d + n rows of the triangular factor of the rows (x, u, x′), which is all that the regression needs. */
    private static double[][] experiment(Settings settings, World world) {
        Problem truth = world.parts.truth();
        int d = truth.system().states();
        int n = truth.system().controls();
        double excitation = settings.number("excitation");
        double noise = settings.number("noise");
        int steps = settings.integer("steps");
        Randomness random = truth.randomness("experiment");
        LaneMap stabilizer = LaneMap.of(truth.stabilizer());
        Lanes control = world.group.vector(n);
        double[] excited = new double[n];
        double[] disturbance = new double[d];
        double[] squaredNorm = new double[1];
        double[] row = new double[2 * d + n];
        double[][] factor = new double[d + n][row.length];
        world.state().clear();
        for (int t = 0; t < steps; t++) {
            Arrays.setAll(excited, i -> excitation * random.gaussian());
            Arrays.setAll(disturbance, i -> noise * random.gaussian());
            control.set(excited);
            stabilizer.applyAdd(world.state(), control);
            world.actuate(t, control);
            world.state().read(0, 0, row, 0);
            control.read(0, 0, row, d);
            world.disturb(disturbance);
            world.move(t, control);
            world.state().read(0, 0, row, d + n);
            world.state().dot(world.state(), squaredNorm);
            if (!(Math.sqrt(squaredNorm[0]) < Math.max(excitation, noise) / (DEPENDENT * DEPENDENT))) {
                throw new InputException("the experiment diverges at step " + t
                        + ", since K0 does not hold the true plant: use stabilizer: auto, or fewer steps");
            }
            rotateInto(factor, row);
        }
        return factor;
    }

    /** Givens rotations, which do not square the data's condition as the normal equations would. */
    private static void rotateInto(double[][] factor, double[] row) {
        for (int i = 0; i < factor.length; i++) {
            double[] pivot = factor[i];
            double length = Math.sqrt(pivot[i] * pivot[i] + row[i] * row[i]);
            if (length > 0) {
                double cosine = pivot[i] / length;
                double sine = row[i] / length;
                for (int j = i; j < row.length; j++) {
                    double upper = pivot[j];
                    pivot[j] = cosine * upper + sine * row[j];
                    row[j] = cosine * row[j] - sine * upper;
                }
            }
        }
    }

    /** [Â B̂], by back substitution. */
    private static Matrix solve(double[][] factor, int states) {
        int size = factor.length;
        double[][] solution = new double[size][];
        for (int i = size - 1; i >= 0; i--) {
            int column = i;
            if (!(factor[i][i]
                    > DEPENDENT
                            * Matrix.generate(i + 1, 1, (k, j) -> factor[k][column])
                                    .norm())) {
                throw new InputException(
                        "the experiment does not move the states and controls in every direction, so it"
                                + " cannot identify A and B: bring noise and excitation closer to each other, or use a stabilizer"
                                + " that holds the plant");
            }
            solution[i] = Arrays.copyOfRange(factor[i], size, size + states);
            for (int k = i + 1; k < size; k++) {
                Vectors.addScaled(-factor[i][k], solution[k], solution[i]);
            }
            Vectors.scale(1 / factor[i][i], solution[i]);
        }
        return Matrix.of(solution).transpose();
    }
}
