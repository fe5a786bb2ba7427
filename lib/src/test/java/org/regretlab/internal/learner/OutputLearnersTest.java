package org.regretlab.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.Lab;

class OutputLearnersTest {
    private final Lab sensed = Lab.random(5, 2, 100, 0).sensor("random", "noise", 0.1);

    @ParameterizedTest
    @CsvSource({"linear, exact, none", "linear, exact, lqr", "relu, exact, lqr", "linear, perturbed, lqr"})
    void grcWithKalmanIsGpcWhereOutputsAreStates(String signal, String model, String stabilizer) {
        Lab lab = Lab.random(4, 2, 300, 5).signal(signal).model(model).stabilizer(stabilizer);
        double gpc = lab.total("gpc", "m", 5, "eta", 0.02);

        assertThat(lab.total("grc", "m", 5, "eta", 0.02, "observer", "kalman")).isEqualTo(gpc);
        assertThat(lab.sensor("matrix", "C", Matrix.identity(4))
                        .total("grc", "m", 5, "eta", 0.02, "observer", "kalman"))
                .isCloseTo(gpc, withinPercentage(1e-9));
        assertThat(lab.total("zero")).isNotCloseTo(gpc, withinPercentage(0.1));
    }

    @Test
    void autoValuesAndSizesFollowTheOutputs() {
        assertThat(sensed.run("dsc").values().asMap())
                .containsAllEntriesOf(Map.of("m", 30, "h", 8, "m2", 30, "h2", 2, "observer", "none", "filters_used", 8))
                .containsEntry("parameters", 2L * 3 * 9 * 3)
                .doesNotContainKeys("regret_bound", "state_bound");
        assertThat(sensed.run("dsc", "m2", 1).values().asMap()).containsEntry("h2", 1);
        assertThat(sensed.run("dsc", "h2", 0).values().asMap()).containsEntry("parameters", 2L * 3 * 9);
        assertThat(sensed.stabilizer("lqr").run("grc", "m", 4).values().asMap())
                .containsAllEntriesOf(Map.of("observer", "kalman", "parameters", 2L * 3 * 4));
    }

    @Test
    void whatCannotWorkIsNamed() {
        assertThat(Lab.controller("dsc")
                        .type()
                        .skipReason(Lab.controller("dsc", "h2", 5, "m2", 4).settings()))
                .contains("h2 > m2");
        assertThat(Lab.controller("dsc")
                        .type()
                        .skipReason(Lab.controller("dsc", "h2", 5, "m", 4).settings()))
                .contains("h2 > m");
        assertThat(sensed.stabilizer("lqr").run("dsc", "observer", "none").message())
                .contains("K0 = 0", "observer: kalman");
        assertThat(sensed.run("osc").message()).contains("its twin dsc");
    }

    @Test
    void theTheoremBoundsNothingUnderAWrongModel() {
        assertThat(Lab.random(3, 2, 50, 0)
                        .model("perturbed")
                        .run("osc")
                        .values()
                        .asMap())
                .containsKey("filters_used")
                .doesNotContainKeys("regret_bound", "state_bound");
    }
}
