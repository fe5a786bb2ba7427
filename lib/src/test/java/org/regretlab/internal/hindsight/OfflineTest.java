package org.regretlab.internal.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.Curve;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.StepObserver;

@Tag("kernels")
class OfflineTest {
    static Stream<Lab> problems() {
        Lab lab = Lab.random(3, 2, 45, 1);
        return Stream.of(
                lab,
                lab.horizon(1),
                lab.cost("varying", "period", 7),
                lab.cost("quadratic", "R", 0.0),
                lab.cost("varying", "weights", Matrix.generate(45, 2, (t, i) -> (t + i) % 3)),
                lab.system("matrices", "A", Matrix.ofRowMajor(2, 2, 1.2, 1, 0, 1), "B", Matrix.column(0, 1)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void matchesADenseLeastSquaresSolution(Lab lab) {
        int n = lab.scenario().system().controls();
        DenseLeastSquares dense = new DenseLeastSquares(
                lab, t -> Matrix.generate(n, n * lab.spec().horizon(), (i, j) -> j == n * t + i ? 1 : 0));
        assertThat(lab.solve("offline").curve().total())
                .isCloseTo(dense.minimum(Double.POSITIVE_INFINITY), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"quadratic", "varying"})
    void checkpointsChangeNothing(String cost) {
        Lab lab = Lab.random(4, 2, 2000, 2).cost(cost).disturbance("ar1");
        Curve cut = Simulation.play(lab.scenario(), new Clairvoyant(lab.scenario(), 1)::players, StepObserver.NONE)
                .curve();
        assertThat(cut.cumulative())
                .containsExactly(lab.solve("offline").curve().cumulative(), within(1e-11 * cut.total()));
    }

    @Test
    void saysWhyItDoesNotApply() {
        Lab lab = Lab.random(2, 1, 10, 0);
        assertThat(lab.signal("relu").solve("offline"))
                .matches(none ->
                        none.curve() == null && !none.failed() && none.note().contains("linear signal"));
        assertThat(lab.cost("huber").solve("offline").note()).contains("quadratic");
    }
}
