package org.regretlab.internal.learner.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.ControllerType;
import org.regretlab.api.CostSequence;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.QuadraticCost;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.SingleLearner;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;
import org.regretlab.internal.world.SourceStream;

@Tag("kernels")
class NewtonTest {
    /** Lags on a plant with so small a margin are nearly collinear, and η = 10 leaves them almost unregularised. */
    @ParameterizedTest
    @CsvSource({
        "0.1,   300,    0.1, varying,   gaussian, 1e-10",
        "0.1,   300,    1e6, quadratic, gaussian, 1e-10",
        "0.001, 100000, 10,  quadratic, gaussian, 1e-7",
        "0.001, 100000, 10,  varying,   ar1,      1e-7"
    })
    void itEndsAtTheRidgeSolution(
            double margin, int horizon, double eta, String cost, String disturbance, double tolerance) {
        Matrix q = Matrix.ofRowMajor(3, 3, 2, 1, 0, 1, 2, 0, 0, 0, 0);
        Scenario scenario = Lab.random(3, 2, horizon, 1)
                .system("random", "states", 3, "controls", 2, "margin", margin, "x0", "gaussian")
                .disturbance(disturbance)
                .cost(cost, "Q", q, "R", 0.25)
                .scenario();
        Choice<ControllerType> choice = Lab.controller("gpc", "m", 3, "eta", eta, "optimizer", "newton");
        SingleLearner learner = ((LearnerType) choice.type()).create(Simulation.resolve(scenario, choice), scenario);

        assertThat(Lab.play(scenario, learner, StepObserver.NONE).diverged()).isFalse();
        Matrix ridge = ridge(scenario, 3, eta);
        assertThat(learner.weights().minus(ridge).norm()).isLessThan(tolerance * ridge.norm());
    }

    /** One batch least-squares problem, from the state's full Jacobian in M, by the library's QR. K₀ is 0. */
    private static Matrix ridge(Scenario scenario, int lags, double eta) {
        LinearSystem system = scenario.system();
        int d = system.states();
        int n = system.controls();
        int p = lags * d;
        int size = n * p;
        Matrix root = Matrix.ofRowMajor(3, 3, 1, 1, 0, 1, 0, 0, 0, 1, 0);
        assertThat(root.transpose().times(root)).isEqualTo(scenario.stateWeight());
        SourceStream disturbances = scenario.parts().disturbances().stream();
        CostSequence costs = scenario.costs();
        double[] features = Arrays.copyOf(scenario.parts().initialState().toArray(), p);
        // The last column is the part that does not depend on M.
        Matrix x = Blocks.beside(
                Matrix.zeros(d, size),
                Matrix.column(scenario.parts().initialState().toArray()));
        List<Matrix> rows = new ArrayList<>(List.of(Matrix.generate(size, size + 1, (i, j) -> i == j ? 1 / eta : 0)));
        for (int t = 0; t < scenario.horizon(); t++) {
            QuadraticCost cost = (QuadraticCost) costs.at(t);
            Matrix u = Matrix.generate(n, size + 1, (i, j) -> j / p == i ? features[j % p] : 0);
            rows.add(root.times(x).times(Math.sqrt(cost.stateScale())));
            rows.add(u.times(Math.sqrt(0.25 * cost.controlScale())));
            if (rows.size() > 200) {
                rows = new ArrayList<>(List.of(triangle(rows)));
            }
            double[] w = disturbances.next();
            x = system.a()
                    .times(x)
                    .plus(system.b().times(u))
                    .plus(Matrix.generate(d, size + 1, (i, j) -> j == size ? w[i] : 0));
            System.arraycopy(features, 0, features, d, p - d);
            System.arraycopy(w, 0, features, 0, d);
        }
        Matrix r = triangle(rows);
        return Matrix.ofRowMajor(
                        n,
                        p,
                        Decompositions.solve(r.block(0, 0, size, size), r.block(0, size, size, 1))
                                .toArray())
                .times(-1);
    }

    private static Matrix triangle(List<Matrix> rows) {
        double[] entries = rows.stream()
                .flatMapToDouble(part -> Arrays.stream(part.toArray()))
                .toArray();
        int columns = rows.get(0).columns();
        return Decompositions.triangularFactor(Matrix.ofRowMajor(entries.length / columns, columns, entries));
    }

    @Test
    void withEtaZeroItIsTheStabiliser() {
        Lab lab = Lab.random(3, 2, 50, 1);

        assertThat(lab.total("osc", "optimizer", "newton", "eta", 0.0))
                .isCloseTo(lab.total("zero"), withinPercentage(1e-10));
    }

    @Test
    void itSaysWhatItCannotDo() {
        Lab lab = Lab.random(10, 4, 500, 1);

        assertThat(lab.cost("huber").run("osc", "optimizer", "newton").message())
                .contains("needs a quadratic or varying cost");
        assertThat(lab.run("osc", "optimizer", "newton", "radius", 1.0).message())
                .contains("remove radius");
        assertThat(lab.run("gpc", "optimizer", "newton", "m", 101).message())
                .contains("4,040 parameters, and its limit is 4,000", "use a smaller m");
    }
}
