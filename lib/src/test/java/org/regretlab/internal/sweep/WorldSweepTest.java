package org.regretlab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.CostSequence;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.sweep.grid.Choices;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.plan.GridUnits;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.sweep.plan.Unit;
import org.regretlab.internal.sweep.write.SweepWriter;

/** How a sweep file gives the keys actuator, reference, forecast and curves, and nested types. */
class WorldSweepTest {
    private static final String BASE = "horizon: 20\nsystem: double-integrator\ncontrollers: lqr\n";

    @Test
    void atTheirDefaultsTheKeysChangeNoId() {
        String defaults = BASE + "actuator: ideal\nreference: zero\nforecast: none\ncurves: whole\nsignal: native";

        assertThat(Sweeps.runs(Sweeps.grid(defaults))).isEqualTo(Sweeps.runs(Sweeps.grid(BASE)));
        assertThat(Sweeps.runs(Sweeps.grid(BASE + "curves: prefix"))).isEqualTo(Sweeps.runs(Sweeps.grid(BASE)));
    }

    @Test
    void theDefaultSignalIsEachSystemsOwn() {
        Grid both = Sweeps.grid(BASE, "system=[double-integrator, pendulum]", "seeds=1");

        assertThat(Sweeps.scenarios(both))
                .extracting(cell -> cell.text(Role.SIGNAL))
                .containsExactly("linear", "native");
        assertThat(both.scenario(0).id())
                .isEqualTo(Sweeps.grid(BASE).scenario(0).id());
        assertThat(Sweeps.scenarios(Sweeps.grid(BASE, "signal=[linear, native]")))
                .extracting(ScenarioCell::id)
                .doesNotHaveDuplicates();
    }

    @Test
    void aNestedTypeHasAxesAndIsWrittenBackWithItsIds() {
        Grid grid = Sweeps.grid(
                BASE
                        + "seeds: 1\ndisturbance: {type: sinusoid, plus: [{type: gaussian, scale: [0.1, 0.2], plus: constant}, impulse]}");

        assertThat(Sweeps.scenarios(grid))
                .extracting(cell -> cell.text(Role.DISTURBANCE))
                .containsExactly(
                        "sinusoid(plus=gaussian, plus.plus=constant, plus.plus.scale=1, plus.scale=0.1)",
                        "sinusoid(plus=gaussian, plus.plus=constant, plus.plus.scale=1, plus.scale=0.2)",
                        "sinusoid(plus=impulse, plus.scale=1)");
        assertThat(Sweeps.runs(Sweeps.grid(SweepWriter.of(grid)))).isEqualTo(Sweeps.runs(grid));
        assertThat(Sweeps.runs(Sweeps.grid(BASE, "controllers={type: osc, optimizer: {type: adam}}")))
                .isEqualTo(Sweeps.runs(Sweeps.grid(BASE, "controllers={type: osc, optimizer: adam}")));
    }

    @Test
    void aReleasedFileThatKeptAnAnchorUnderANewKeyKeepsItsMeaning() {
        Grid grid = Sweeps.grid("reference: &wave {type: sinusoid}\ncurves: &sizes [1, 2]\n" + BASE
                + "disturbance: *wave\nseeds: *sizes");

        assertThat(Sweeps.runs(grid))
                .isEqualTo(Sweeps.runs(Sweeps.grid(BASE + "disturbance: sinusoid\nseeds: [1, 2]")));
        assertThat(grid.warnings()).hasSize(2);
    }

    @Test
    void onlyTheScenariosOfAnAdversaryHaveComparatorsForEachRun() {
        GridUnits units = new GridUnits(
                Sweeps.grid(
                        BASE,
                        "seeds=2",
                        "system=[double-integrator, laplacian]",
                        "disturbance=[gaussian, {type: zero, plus: adversary}, constant]",
                        "cost=[quadratic, huber]",
                        "controllers=[lqr, zero]"),
                Choices.NONE);

        assertThat(units.count()).isEqualTo(16 * (1 + 3 + 2) + 8 * (1 + 2 * 4));
        for (int unit = 0; unit < units.count(); unit++) {
            Unit work = units.unit(unit);
            assertThat(unit).isLessThan(units.scenarioEnd(unit));
            if (work.comparator() != null) {
                assertThat(work.controller() != null)
                        .isEqualTo(units.scenario(unit).spec().reacts());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            actuator: {type: box, low: 2, high: 1}           | actuator.low | make low at most high
            actuator: box                                    | actuator | needs `limit`
            actuator: {type: box, limit: [1, 2, 4]}          | actuator.limit | {values: [...]}
            actuator: {type: box, limit: -1}                 | actuator.limit | at least 0
            reference: {type: file, path: three.csv}         | reference.path | pick 2 with columns
            reference: {type: constant, gain: [[1, 0]]}      | reference.gain | a row for each state
            reference: adversary                             | reference | unknown type 'adversary'
            signal: {type: switching, A: 0.5, period: 0}     | signal.period | at least 1
            signal: {type: drifting, period: 0}              | signal.period | at least 2
            signal: switching                                | signal | needs `A`, `B` or both
            signal: {type: switching, B: [1, 2, 3]}          | signal.B | a row for each state
            disturbance: {type: adversary, level: 0.1}       | disturbance.level | the smallest feasible level is
            disturbance: {plus: {type: adversary, level: 1}} | disturbance.plus.level | the smallest feasible level is
            disturbance: {plus: {type: ar1, period: 3}}      | disturbance.plus.period | unknown key
            disturbance: {plus: gausian}                     | disturbance.plus | Did you mean 'gaussian'
            cost: {type: linear, state: [1, 2, 3]}           | cost.state | a list of 2
            curves: all                                      | curves | whole, or prefix
            """)
    void badInputNamesTheKeyAndTheRemedy(String line, String key, String remedy) {
        assertThat(Sweeps.fault(BASE + line, Map.of("three.csv", "1,2,3\n4,5,6\n")))
                .contains("line 4: " + key + ": ", remedy);
    }

    @Test
    void aLinearCostReadsASeriesWithAHeader() {
        Grid grid = Sweeps.grid(
                BASE + "cost: {type: linear, state: slopes.csv}",
                Map.of("slopes.csv", "a,b\n" + "1,-1\n2,3\n".repeat(10)));
        CostSequence costs = Scenario.of(grid.scenario(0).spec()).costs();

        assertThat(costs.at(19).value(new double[] {1, 10}, new double[] {7})).isEqualTo(32);
        assertThat(Plan.of(grid).warnings()).anyMatch(warning -> warning.contains("use best-dac with a radius"));
    }

    @Test
    void aSwitchingPlantIsInTheSystemsTime() {
        String plant = "system={type: matrices, A: %s, B: 1, dt: 0.1}";
        Scenario switching =
                Scenario.of(Sweeps.grid(BASE, plant.formatted(-1), "signal={type: switching, A: -3, period: 5}")
                        .scenario(0)
                        .spec());

        assertThat(switching.parts().signal().systemAt(5))
                .isEqualTo(Scenario.of(Sweeps.grid(BASE, plant.formatted(-3))
                                .scenario(0)
                                .spec())
                        .system());
    }
}
