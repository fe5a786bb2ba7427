package org.regretlab.internal.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Status;

class RunDiagnosisTest {
    private static final Lab UNSTABLE = Lab.random(1, 1, 100, 0).system("matrices", "A", 1.2, "B", 1);

    private static Outcome explained(Lab lab, String controller, Object... values) {
        Outcome bare = lab.run(controller, values);
        Outcome outcome = new RunDiagnosis(lab.scenario())
                .explained(Lab.controller(controller, values), bare)
                .outcome();
        assertThat(outcome.status()).isEqualTo(bare.status());
        assertThat(outcome.trajectory()).isSameAs(bare.trajectory());
        return outcome;
    }

    @Test
    void aLoopThatHasNotYetDivergedStaysOkAndSaysSo() {
        Outcome outcome = explained(UNSTABLE, "linear", "K", 0.05);

        assertThat(UNSTABLE.total("linear", "K", 0.05)).isGreaterThan(1e17);
        assertThat(outcome.status()).isEqualTo(Status.OK);
        assertThat(outcome.message()).contains("times LQR's", "a longer run may diverge");
        assertThat(RunDiagnosis.isRunaway(outcome.message())).isTrue();
    }

    @Test
    void itIsFoundInSmallUnitsToo() {
        assertThat(explained(UNSTABLE.disturbance("gaussian", "scale", 1e-12), "linear", "K", 0.05)
                        .message())
                .startsWith("runaway cost");
    }

    @Test
    void aStepSizeThatIsFarTooLargeIsNamed() {
        assertThat(explained(Lab.random(3, 2, 200, 1), "gpc", "m", 3, "eta", 1e4)
                        .message())
                .contains("runaway cost", "a smaller eta");
    }

    @Test
    void aGainOfTheOtherSignIsNamedWhetherOrNotItHasDiverged() {
        assertThat(explained(UNSTABLE.horizon(30), "linear", "K", 0.8).message())
                .contains("runaway cost", "change its sign");
        assertThat(explained(UNSTABLE, "linear", "K", 0.8).message())
                .startsWith("diverged at step")
                .contains("change its sign");
        assertThat(explained(UNSTABLE, "linear", "K", 9).message()).doesNotContain("sign");
    }

    @Test
    void largeUnitsALateDisturbanceAndAPoorLearnerAreNoRunaway() {
        Lab lab = Lab.random(1, 1, 200, 1);
        Matrix late = Matrix.generate(200, 1, (t, i) -> t < 190 ? 1e-3 : 1e6);

        for (Lab world :
                new Lab[] {lab, lab.disturbance("gaussian", "scale", 1e9), lab.disturbance("file", "path", late)}) {
            assertThat(explained(world, "zero").message()).isNull();
            assertThat(explained(world, "gpc", "m", 3, "eta", 10).message()).isNull();
        }
        assertThat(lab.total("gpc", "m", 3, "eta", 10)).isGreaterThan(2 * lab.total("lqr"));
    }
}
