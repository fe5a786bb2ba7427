package org.regretlab.internal.world.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;

class RandomSystemTest {
    @ParameterizedTest
    @CsvSource({"1, 0.1, 2", "12, 0.01, 5", "12, 0.6, 100"})
    void hasRealEigenvaluesThatStartAtTheMargin(int states, double margin, double spread) {
        Scenario scenario = Lab.random(1, 1, 1, 9)
                .system("random", "states", states, "margin", margin, "spread", spread)
                .scenario();
        assertThat(scenario.openLoopRadius()).isCloseTo(1 - margin, within(1e-12));
        assertThat(Decompositions.eigenvalues(scenario.system().a())).allSatisfy(value -> {
            assertThat(value.imaginary()).isZero();
            assertThat(1 - value.real()).isBetween(margin - 1e-12, Math.min(1, spread * margin));
        });
    }

    @Test
    void isSymmetricAtConditionOneAndScalesB() {
        LinearSystem system = Lab.random(1, 1, 1, 9)
                .system("random", "states", 50, "controls", 40, "condition", 1.0, "control_scale", 0.02)
                .scenario()
                .system();
        assertThat(system.a().minus(system.a().transpose()).norm()).isLessThan(1e-13);
        assertThat(system.b().norm() / Math.sqrt(2000)).isCloseTo(0.02, withinPercentage(5));
    }

    /** Stored results are reused by their ids, so what a seed means must never change. */
    @Test
    void aSeedsWorldIsPinned() {
        Lab lab = Lab.random(2, 1, 2, 42);
        Scenario scenario = lab.scenario();
        assertThat(scenario.system().a().toArray())
                .containsExactly(
                        new double[] {0.929051950829966, 0.02802921949845616, -0.0980592912766069, 0.8053927422932281},
                        within(1e-15));
        assertThat(scenario.system().b().toArray()).containsExactly(-0.23597874248515982, -1.2531378815493426);
        assertThat(scenario.parts().initialState().toArray())
                .containsExactly(0.32074876551553916, -0.44388377618935004);
        assertThat(lab.disturbances().toArray())
                .containsExactly(1.5924184802849475, -0.9143590569417306, 0.7273863059818506, -0.5430823218597528);
        assertThat(lab.disturbance("sinusoid").disturbances().toArray())
                .startsWith(0.9990931305898484, 0.8762770596188784);
        assertThat(((QuadraticCost) lab.cost("varying").scenario().costs().at(0)).stateScale())
                .isEqualTo(1.8401029433056446);
    }
}
