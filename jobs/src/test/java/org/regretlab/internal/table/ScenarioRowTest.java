package org.regretlab.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.regretlab.Sweep;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.sweep.grid.Choices;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.GridUnits;

class ScenarioRowTest {
    private static final Grid GRID = Grid.of(Sweep.parse("""
            seeds: 1
            horizon: 20
            system: {type: matrices, A: 0.5, B: 2}
            stabilizer: {type: gain, K: -0.2}
            model: [exact, {type: matrices, A: 0.6, B: 1}]
            sensor: {type: matrix, C: [[1], [3]]}
            controllers: zero
            comparators: []
            """));

    /** Without noise the observer reads the state off, so the true loop is 0.5 − 0.2·2 under either model. */
    @Test
    void aScenarioRecordsItsOutputsAndItsModelsErrors() {
        GridUnits units = new GridUnits(GRID, Choices.NONE);
        Map<Integer, Result> results = new TreeMap<>();
        UnitExecutor.compute(
                units,
                IntStream.range(0, units.count()).toArray(),
                (index, scenario, unit, result) -> results.put(index, result));
        List<ScenarioRow> rows = new ArrayList<>();
        results.forEach(new Assembler(units, run -> {}, rows::add)::accept);

        assertThat(rows).extracting(row -> value(row, "model")).containsExactly("exact", "matrices");
        assertThat(number(rows.get(0), "model_error_a")).isZero();
        assertThat(number(rows.get(1), "outputs")).isEqualTo(2);
        assertThat(number(rows.get(1), "model_error_a")).isCloseTo(0.2, within(1e-12));
        assertThat(number(rows.get(1), "model_error_b")).isCloseTo(0.5, within(1e-12));
        assertThat(number(rows.get(1), "closed_loop_radius")).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void factsStoredBeforeThereWereSensorsHaveAnOutputForEachState() {
        Result stored = new Result(Status.OK, null, Map.of(), Map.of("states", 7.0), null, "0.1.0", "scalar");
        ScenarioRow row = new ScenarioRow(GRID.scenario(0), stored, Map.of(), false);

        assertThat(number(row, "outputs")).isEqualTo(7);
        assertThat(number(row, "model_error_b")).isZero();
    }

    private static Object value(ScenarioRow row, String column) {
        return ScenarioRow.TABLE.values(row).get(ScenarioRow.TABLE.columnNames().indexOf(column));
    }

    private static double number(ScenarioRow row, String column) {
        return ((Number) value(row, column)).doubleValue();
    }
}
