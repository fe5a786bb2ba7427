package org.regretlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.control.ClosedLoop;
import org.regretlab.internal.diagnosis.RunDiagnosis;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.simulation.StepObserver;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.Outline;
import org.regretlab.internal.sweep.plan.Plan;

/** Small sweeps on which it is easy to give a wrong or misleading answer. The costs are by hand, or from SciPy. */
class FaultCasesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            one-column-gap | | 14
            mat-row-series | | 14
            sdp-cart-pole | | 23.134334765033
            mat-v4 | | 2.625
            top-lines-no-header | disturbance.skip_top=4 | 69.75
            header-on-line-2 | disturbance.skip_top=1 | 59.5
            legend-under-data | disturbance.skip_bottom=4 | 62.5
            missing-marks | disturbance.marks=['-', MM] | 70
            sentinel-played | disturbance.marks=-9999 | 31.8125
            sentinel-played | | 199960024.5
            newest-first | disturbance.reverse=true | 14
            newest-first | | 50
            units-line-as-names | | 12.5
            number-header | | 22.75
            npz-sparse | | 2.625
            mat-sparse-logical | | 3.9603992528282577
            """)
    void costsWhatItShould(String name, String override, double cost) {
        assertThat(total(run(grid(name, override), 0))).isCloseTo(cost, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            one-column-gap | disturbance.missing=error | load.csv, line 4: every cell of row 3 is empty
            word-row-dropped | | log.csv, line 2, column 1: 'ERR' is not a number
            feedthrough-hint | | system.C: unknown key. The output matrix goes at the top of the file, as in sensor: {type: matrix, C:
            feedthrough-hint | | system.D: unknown key. The output is y = C x + noise, with no feedthrough. Leave out a D of 0
            top-lines-no-header | | set `skip_top: 4`
            header-on-line-2 | | set `skip_top: 1`
            legend-under-data | | set `skip_bottom: 4`
            missing-marks | | `marks: ['-']`
            forgot-dt | | A looks like a continuous-time matrix
            forgot-dt | stabilizer={type: margin, gamma: 0.1} | as in dt: 0.01
            forgot-dt | stabilizer=sdp | as in dt: 0.01
            standardize-near-constant | | is constant, so it cannot be standardized
            """)
    void isRefusedForItsCause(String name, String override, String cause) {
        assertThatThrownBy(() -> Plan.of(grid(name, override)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sentinel-played | air.csv, line 4, column 2 (air): -9999 looks like a code | marks: [-9999]
            newest-first | level.csv, column 1 (time): the times fall | reverse: true
            """)
    void warnsUntilItHasTheKeyThatItNames(String name, String warning, String key) {
        assertThat(Plan.of(grid(name, null)).warnings())
                .singleElement()
                .asString()
                .contains(warning, "`" + key + "`");
        assertThat(Plan.of(grid(name, "disturbance." + key.replace(": ", "="))).warnings())
                .isEmpty();
    }

    @Test
    void planSaysWhatItReadFromEachFile() {
        assertThat(Outline.files(grid("one-column-gap", null)))
                .containsExactly("load.csv[missing:interpolate]: 6 rows x 1 column; header on line 1; read load;"
                        + " filled 1 missing value (interpolate), the first in row 3, column 1 (load)");
        assertThat(Outline.files(grid("mat-sparse-logical", null))).containsExactly("plant.mat#B: 3 rows x 2 columns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"system.B=[0, 0, 1e-4]", "system.B=[0, 0, 1e-7]", "system.dt=1e-4"})
    void onlineLqStaysAtLqrOnABadlyScaledPlant(String override) {
        Grid grid = grid("online-lq-stalls", override);
        Outcome online = run(grid, 0);

        assertThat(online.message()).isNull();
        assertThat(online.values().has("nu")).isTrue();
        assertThat(total(online)).isCloseTo(total(run(grid, 1)), withinPercentage(1e-6));
    }

    @Test
    void theRodRunsOnceItHasItsDt() {
        assertThat(total(run(grid("forgot-dt", "system.dt=0.01"), 0))).isCloseTo(295.2224, within(1e-4));
    }

    @Test
    void aBarelyStablePlantKeepsItsCostsAndSaysWhyTheyAreHigh() {
        Grid grid = grid("barely-stable", null);
        Plan plan = Plan.of(grid);
        Outcome gpc = new RunDiagnosis(Scenario.of(grid.scenario(0).spec()))
                .explained(grid.config(0).choice(), run(grid, 0))
                .outcome();
        Grid mended = grid("barely-stable", "stabilizer=lqr");

        assertThat(plan.autoChoice()).contains("K0 = 0", "0.99995");
        assertThat(plan.warnings()).singleElement().asString().contains("K0 = 0", "stabilizer: lqr");
        assertThat(total(gpc)).isCloseTo(3.1e10, withinPercentage(2));
        assertThat(total(run(grid, 1))).isCloseTo(152_669, within(1.0));
        assertThat(gpc.status()).isEqualTo(Status.OK);
        assertThat(gpc.message()).contains("200,000 times LQR's", "stabilizer: lqr");
        assertThat(total(run(mended, 0))).isCloseTo(152_652, within(1.0));
        assertThat(Plan.of(mended).warnings()).isEmpty();
    }

    /** A step multiplies three matrices of the cascade's order, 270, where most plants' order is under 20. */
    @Test
    void planCountsTheStepsOfLearnersOnManyModes() {
        double step = (Plan.of(grid("setup-slow-many-modes", "horizon=10100")).seconds()
                        - Plan.of(grid("setup-slow-many-modes", null)).seconds())
                / 10_000;

        assertThat(step).isBetween(2 * Math.pow(270, 3) / 100e9, 2 * Math.pow(270, 3) / 10e9);
    }

    @Test
    void planCountsTheSetUpOfLearnersOnManyModes() {
        Grid grid = grid("setup-slow-many-modes", null);

        assertThat(ClosedLoop.expectedOrder(Scenario.of(grid.scenario(0).spec())))
                .isEqualTo(270);
        assertThat(Plan.of(grid).seconds())
                .isGreaterThan(1.8
                        * Plan.of(grid("setup-slow-many-modes", "controllers=zero"))
                                .seconds());
    }

    private static Grid grid(String name, String override) {
        Path file = Path.of(System.getProperty("regretlab.root"), "lib/src/test/resources/faults", name, "sweep.yaml");
        return Grid.of(override == null ? Sweep.load(file) : Sweep.load(file, override));
    }

    private static Outcome run(Grid grid, int config) {
        return Simulation.run(
                Scenario.of(grid.scenario(0).spec()), grid.config(config).choice(), StepObserver.NONE);
    }

    private static double total(Outcome outcome) {
        return Objects.requireNonNull(outcome.trajectory(), outcome.message())
                .curve()
                .total();
    }
}
