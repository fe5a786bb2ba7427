package org.regretlab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.regretlab.internal.sweep.Sweeps.fault;
import static org.regretlab.internal.sweep.Sweeps.grid;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.control.NoiseCost;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.sweep.plan.Plan;

class DesignAdviceTest {
    private static final String SLOW =
            "horizon: 4000\nsystem: {type: matrices, A: 0.9999, B: 1}\ncontrollers: [osc, lqr]";
    private static final String UNSTABLE = "system: {type: matrices, A: 1.2, B: 1}\ncontrollers: lqr";

    private static List<String> warnings(String sweep, String... overrides) {
        return Plan.of(grid(sweep, overrides)).warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            system.A=0.5          | stabilizer auto chose K0 = 0, since A is stable (spectral radius 0.5)
            system.A=[1, 1.2]     | stabilizer auto chose LQR's gain, since A is not stable (spectral radius 1 to 1.2)
            system.A=[0, 0.5, 1]  | stabilizer auto chose K0 = 0 in 2 settings where A is stable, and LQR's gain in 1 where it is not
            stabilizer=lqr        | ''
            """)
    void itSaysWhatAutoChose(String override, String sentence) {
        assertThat(Plan.of(grid(SLOW, override)).autoChoice()).isEqualTo(sentence);
    }

    @Test
    void aCostlyStartIsNamedWhicheverStabiliserGivesIt() {
        assertThat(warnings(SLOW, "system.A=[0.5, 0.999, 0.9999]"))
                .singleElement()
                .asString()
                .containsPattern("about 9[4-8]0 times")
                .contains("A=0.9999", "stabilizer: lqr", "2 of the 3 settings");
        assertThat(warnings(SLOW, "system.A=1.5", "stabilizer={type: gain, K: -0.501}"))
                .singleElement()
                .asString()
                .contains("a gain K0, which", "stabilizer: lqr");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stabilizer=lqr",
                "controllers=[zero, lqr]",
                "horizon=20",
                "system.B=0.0001",
                "system.A=0.98",
                "system={type: random}",
                "system={type: random, states: 30, controls: 10, margin: [0.3, 0.01]}",
                "cost={type: quadratic, Q: 0}"
            })
    void aStartThatLqrCannotBeatByFarGetsNoWarning(String override) {
        assertThat(warnings(SLOW, override)).isEmpty();
    }

    @Test
    void underASensorTheStartIsComparedWithLqg() {
        String sensor = "sensor={type: matrix, C: 1, noise: %s}";
        Lab lab = Lab.random(3, 2, 40_000, 1).sensor("matrix", "C", Lab.gaussian(2, 3, 1), "noise", 2);

        assertThat(warnings(SLOW, "controllers=grc", sensor.formatted(1)))
                .singleElement()
                .asString()
                .contains("as much as LQG", "stabilizer: lqr");
        assertThat(warnings(SLOW, "controllers=grc", sensor.formatted(1000))).isEmpty();
        assertThat(NoiseCost.of(lab.scenario(), lab.scenario().lqrGain()))
                .isCloseTo(lab.total("lqg"), withinPercentage(3));
    }

    /** The variance at step t is (1 − f^2t)/(1 − f²). */
    @ParameterizedTest
    @CsvSource({"0.9999, 0, 4000", "0.99, 0, 300", "1.2, -0.7, 1000", "0.5, 0, 2", "0.999, 0, 1000000"})
    void theExpectedCostOfAGainIsThatOfTheClosedForm(double a, double k, int horizon) {
        double square = (a + k) * (a + k);
        double exact = (1 + k * k) * (horizon - (1 - Math.pow(square, horizon)) / (1 - square)) / (1 - square);
        Lab lab = Lab.random(1, 1, horizon, 0).system("matrices", "A", a, "B", 1);

        assertThat(NoiseCost.of(lab.scenario(), Matrix.column(k))).isCloseTo(exact, withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{type: linear, K: 0.8}", "{type: oloc, K: 0.8, m: 5}"})
    void aGainOfTheOtherSignIsPointedOut(String controller) {
        assertThat(warnings(UNSTABLE, "controllers=" + controller))
                .singleElement()
                .asString()
                .contains("spectral radius 2", "change its sign");
        assertThat(fault(UNSTABLE, "controllers={type: oloc, K: 0.8}")).contains("change its sign");
        assertThat(warnings(UNSTABLE, "controllers={type: linear, K: [[[-0.8]], [[0]], [[9]]]}"))
                .isEmpty();
    }

    @Test
    void anStuThatIsAllButTheLinearPlantIsPointedOut() {
        String sweep = "signal: [linear, stu]\ncontrollers: lqr";

        assertThat(warnings(sweep)).singleElement().asString().contains("stu is the linear plant to within", "one win");
        assertThat(warnings(sweep, "signal={type: stu, filters: 3}")).isEmpty();
        assertThat(warnings(sweep, "signal={type: stu, length: 8}"))
                .as("an exact fit that cuts off the plant's memory")
                .isEmpty();
    }

    @Test
    void aContinuousPlantWithoutDtIsPointedOutEvenWhereItCanBeSolved() {
        String motor = "system: {type: matrices, A: [[0, 1], [0, -10]], B: [0, 1]}\ncontrollers: lqr";

        assertThat(warnings(motor)).singleElement().asString().contains("continuous-time", "dt: 0.01");
        assertThat(warnings(motor, "system.dt=0.1")).isEmpty();
        assertThat(warnings(UNSTABLE, "system.A=[-1.5, 3]")).isEmpty();
        assertThat(fault(motor, "stabilizer={type: gain, K: [-1, -1]}")).contains("continuous-time", "dt: 0.01");
        assertThat(fault(motor, "system.A=[[0, 1], [20, 0]]", "stabilizer={type: gain, K: [-40, -9]}"))
                .contains("does not stabilise", "give the system its dt");
    }
}
