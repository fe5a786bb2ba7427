package org.regretlab.internal.model;

import java.util.List;
import java.util.function.BiFunction;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.world.WorldParts;
import org.regretlab.internal.world.system.GivenSystem;

/** The built-in models. */
public final class Models {
    private static final ModelType EXACT =
            new Simple("exact", "the true A and B", List.of(), (settings, truth) -> truth.system());

    private static final List<ModelType> ALL = List.of(
            EXACT,
            new Simple("matrices", "your own estimates of A and B", GivenSystem.MATRICES, Models::given),
            new Simple(
                    "perturbed",
                    "A and B, each moved in a direction drawn from the seed",
                    List.of(Parameter.number("error", "the move's spectral norm, as a share of the matrix's")
                            .atLeast(0)
                            .byDefault(0.01)),
                    Models::perturbed),
            new IdentifiedModel());

    private Models() {}

    public static List<ModelType> all() {
        return ALL;
    }

    public static ModelType exact() {
        return EXACT;
    }

    /** ‖estimate − truth‖₂ / ‖truth‖₂. It is 0 for an exact estimate, and infinite for any other of a zero matrix. */
    public static double relativeError(Matrix estimate, Matrix truth) {
        Matrix error = estimate.minus(truth);
        return error.norm() == 0 ? 0 : Decompositions.spectralNorm(error) / Decompositions.spectralNorm(truth);
    }

    private static LinearSystem given(Settings settings, Problem truth) {
        LinearSystem system = truth.system();
        requireShape("A", settings.matrix("A"), system.a());
        LinearSystem model = GivenSystem.read(settings);
        requireShape("B", model.b(), system.b());
        return model;
    }

    private static void requireShape(String key, Matrix given, Matrix truth) {
        if (given.rows() != truth.rows() || given.columns() != truth.columns()) {
            throw new InputException(
                    key,
                    "the model's " + key + " is " + given.shape() + ", but the system's is " + truth.shape()
                            + ": give a model with the system's states and controls");
        }
    }

    private static LinearSystem perturbed(Settings settings, Problem truth) {
        double error = settings.number("error");
        return new LinearSystem(
                moved(truth.system().a(), error, truth.randomness("model A")),
                moved(truth.system().b(), error, truth.randomness("model B")));
    }

    private static Matrix moved(Matrix truth, double error, Randomness random) {
        Matrix direction = Matrix.generate(truth.rows(), truth.columns(), (i, j) -> random.gaussian());
        return truth.plus(
                direction.times(error * Decompositions.spectralNorm(truth) / Decompositions.spectralNorm(direction)));
    }

    private record Simple(
            String name, String summary, List<Parameter> parameters, BiFunction<Settings, Problem, LinearSystem> rule)
            implements ModelType {
        @Override
        public LinearSystem create(Settings settings, WorldParts world) {
            return rule.apply(settings, world.truth());
        }
    }
}
