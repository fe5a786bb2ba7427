package org.regretlab.internal.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;
import org.regretlab.internal.filter.SpectralFilters;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.learner.PolicyClass;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;

class BestInClassTest {
    private static final Choice<ComparatorType> BEST = Lab.choose(Lab.TYPES.comparators(), "best-in-class");

    @ParameterizedTest
    @CsvSource({
        "osc, quadratic, none, Infinity", "osc, varying, lqr, Infinity", "gpc, quadratic, lqr, Infinity",
        "osc, quadratic, none, 0.1", "gpc, varying, none, 0.02", "gpc, quadratic, none, 1000"
    })
    void matchesADenseLeastSquaresSolution(String learner, String cost, String stabilizer, double radius) {
        Lab lab = Lab.random(3, 2, 150, 4).cost(cost).stabilizer(stabilizer);
        Matrix taps = learner.equals("osc") ? SpectralFilters.hankel(0.1, 6, 4).taps() : Matrix.identity(6);
        Matrix w = lab.disturbances();
        double[] start = lab.scenario().parts().initialState().toArray();
        int p = 3 * taps.rows();
        DenseLeastSquares dense = new DenseLeastSquares(lab, t -> {
            double[] f = taps.times(Matrix.generate(
                            6, 3, (lag, c) -> lag < t ? w.get(t - 1 - lag, c) : lag == t ? start[c] : 0))
                    .toArray();
            return Matrix.generate(2, 2 * p, (i, j) -> j / p == i ? f[j % p] : 0);
        });

        ComparatorResult found = Comparators.solve(
                lab.scenario(),
                BEST,
                Lab.controller(
                        learner, "gamma", 0.1, "m", 6, "h", 4, "radius", Double.isFinite(radius) ? radius : "none"));

        assertThat(found.curve().total()).isCloseTo(dense.minimum(radius), withinPercentage(1e-6));
        assertThat(found.diagnostics()).containsEntry(Diagnostic.CONVERGED, 1.0);
    }

    /** The total cost of a fixed M is quadratic, so costs that were played at a few M give its minimum without any gradient. */
    @ParameterizedTest
    @CsvSource({"grc, none, random", "grc, lqr, random", "dsc, lqr, random", "grc, none, state"})
    void underAnObserverItIsTheLeastOfThePlayedCosts(String learner, String stabilizer, String sensor) {
        Scenario scenario = Lab.random(3, 1, 100, 4)
                .stabilizer(stabilizer)
                .sensor(sensor, "outputs", 2, "noise", 0.3)
                .scenario();
        Choice<ControllerType> choice = Lab.controller(learner, "m", 3, "h", 1, "m2", 2, "h2", 1);
        PolicyClass policies = ((LearnerType) choice.type()).policies(Simulation.resolve(scenario, choice));
        ComparatorResult found = Comparators.solve(scenario, BEST, choice);
        int size = found.policy().gain().columns();
        ToDoubleFunction<Matrix> cost =
                weights -> Simulation.play(scenario, briefing -> policies.fixed(briefing, weights), StepObserver.NONE)
                        .curve()
                        .total();
        IntFunction<Matrix> unit = i -> Matrix.identity(size).block(i, 0, 1, size);
        double origin = cost.applyAsDouble(Matrix.zeros(1, size));
        Matrix up = Matrix.generate(size, 1, (i, j) -> cost.applyAsDouble(unit.apply(i)) - origin);
        Matrix hessian = Matrix.generate(
                size,
                size,
                (i, j) -> cost.applyAsDouble(unit.apply(i).plus(unit.apply(j))) - origin - up.get(i, 0) - up.get(j, 0));
        Matrix slope = Matrix.generate(size, 1, (i, j) -> up.get(i, 0) - hessian.get(i, i) / 2);
        double least = origin
                - slope.transpose().times(Decompositions.solve(hessian, slope)).get(0, 0) / 2;

        assertThat(found.curve().total()).isLessThan(origin).isCloseTo(least, withinPercentage(1e-5));
    }

    @Test
    void aWiderClassIsCheaperUnderACostWithKinks() {
        Scenario scenario = Lab.random(3, 2, 200, 4).cost("absolute").scenario();
        IntToDoubleFunction best = m -> Comparators.solve(scenario, BEST, Lab.controller("gpc", "m", m))
                .curve()
                .total();
        assertThat(best.applyAsDouble(2))
                .isStrictlyBetween(best.applyAsDouble(4), new Lab(scenario.spec()).total("zero"));
    }

    @Test
    void saysWhyItDoesNotApply() {
        Lab lab = Lab.random(2, 1, 10, 0);
        assertThat(Comparators.solve(lab.scenario(), BEST, Lab.controller("lqr"))
                        .note())
                .contains("learners only");
        assertThat(Comparators.solve(lab.signal("relu").scenario(), BEST, Lab.controller("osc"))
                        .note())
                .contains("linear signal");
    }
}
