package org.regretlab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.regretlab.internal.sweep.Sweeps.configs;
import static org.regretlab.internal.sweep.Sweeps.grid;
import static org.regretlab.internal.sweep.Sweeps.runs;
import static org.regretlab.internal.sweep.Sweeps.scenarios;
import static org.regretlab.internal.sweep.Sweeps.values;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.Sweep;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.ScenarioSpec;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.text.Json;

class GridTest {
    private static final String EXAMPLE = """
            name: margins
            seeds: 20
            horizon: [1000, 4000, 16000]
            system: {type: random, states: 20, controls: 8, margin: [0.1, 0.01]}
            signal: [linear, relu, {type: stu, filters: 6}]
            disturbance: [gaussian, {type: sinusoid, period: 50}]
            controllers:
              - {type: osc, gamma: [0.1, 0.01], h: [4, 8], m: [20, 100], eta: {from: 0.01, to: 1, count: 5, scale: log}}
              - {type: gpc, m: [4, 20, 100], eta: {from: 0.01, to: 1, count: 5, scale: log}}
              - lqr
            """;

    @Test
    void axesInsideAnEntryMultiplyThatEntryAlone() {
        Grid grid = grid(EXAMPLE);
        assertThat(grid.name()).isEqualTo("margins");
        assertThat(grid.scenarioCount()).isEqualTo(20 * 3 * 2 * 3 * 2);
        assertThat(grid.configCount()).isEqualTo(40 + 15 + 1);
    }

    @Test
    void onlyControllersAreRequired() {
        Grid grid = grid("controllers: osc");
        assertThat(grid.name()).isEqualTo("s");
        assertThat(scenarios(grid)).extracting(cell -> cell.spec().seed()).containsExactly(0L, 1L, 2L, 3L, 4L);
        ScenarioCell cell = grid.scenario(0);
        assertThat(cell.spec().horizon()).isEqualTo(1000);
        assertThat(cell.texts().values())
                .containsExactly(
                        "random", "linear", "gaussian", "quadratic", "auto", "exact", "state", "ideal", "zero", "none");
        assertThat(grid.comparators())
                .extracting(choice -> choice.type().name())
                .containsExactly("best-linear", "lqr", "offline");
        assertThat(grid("controllers: osc\ncomparators: []").comparators()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {from: 0.1, to: 0.3, step: 0.1}             | 0.1 0.2 0.3
            {from: 0.3, to: 0.1, step: 0.1}             | 0.3 0.2 0.1
            {from: 0.3, to: 0.1, step: -0.1}            | 0.3 0.2 0.1
            {from: 0, to: 1, step: 0.4}                 | 0 0.4 0.8
            {from: 0.7, to: 0.1, count: 4}              | 0.7 0.5 0.3 0.1
            {from: 1, to: 0, count: 4}                  | 1 0.6666666666666666 0.3333333333333333 0
            {from: 1e-3, to: 1, count: 4, scale: log}   | 0.001 0.01 0.1 1
            {from: 1, to: 1e-3, step: 10, scale: log}   | 1 0.1 0.01 0.001
            {from: 0.01, to: 1, count: 5, scale: log}   | 0.01 0.03162277660168379 0.1 0.31622776601683794 1
            {values: [1e-3, 0.001, "0.001", 1.0E-03]}   | 0.001
            [0.2, {from: 0.1, to: 0.3, step: 0.1}]      | 0.2 0.1 0.3
            """)
    void rangesAreComputedInDecimal(String axis, String expected) {
        assertThat(values(grid("controllers: {type: osc, eta: " + axis + "}"), "eta"))
                .containsExactlyElementsOf(
                        Stream.of(expected.split(" ")).map(Double::valueOf).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e4", "10_000", "10000.0", "'10000'", "+1.0E+04"})
    void wholeNumbersMayBeSpelledInAnyWay(String horizon) {
        assertThat(grid("controllers: osc\nhorizon: " + horizon).horizons()).containsExactly(10_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3                               | 0 1 2
            [3]                             | 3
            [7, 2, 7, 9007199254740993]     | 2 7 9007199254740993
            {from: 102, to: 100}            | 100 101 102
            [1, {from: 10, to: 30, step: 10}] | 1 10 20 30
            """)
    void seedsAreACountAListOrARange(String seeds, String expected) {
        assertThat(scenarios(grid("controllers: osc\nseeds: " + seeds)))
                .extracting(cell -> Long.toString(cell.spec().seed()))
                .containsExactly(expected.split(" "));
    }

    @Test
    void cellsWithMoreFiltersThanMemoryAreSkippedAndCounted() {
        Grid grid = grid("controllers: [{type: osc, h: [4, 8], m: [4, 6, 8]}, {type: osc, h: 4, m: 4}]");
        assertThat(grid.configCount()).isEqualTo(4);
        assertThat(grid.skippedCells()).isEqualTo(2);
    }

    @Test
    void mergesTakeOverridesAndSetLeavesOtherUsesOfAnAnchor() {
        Grid grid = grid("""
                base: &base {type: osc, h: 4, eta: 0.5}
                controllers:
                  - *base
                  - {h: 6, <<: *base}
                  - <<: *base
                    h: 7
                """, "controllers[0].eta=0.25");
        assertThat(values(grid, "h")).containsExactly(4, 6, 7);
        assertThat(values(grid, "eta")).containsExactly(0.25, 0.5, 0.5);
    }

    @Test
    void setReachesDefaultsBareNamesAndNewItems() {
        Grid grid = grid(
                "controllers: [osc]",
                "seeds=1",
                "system.states=[2, 3]",
                "controllers[0].h=[4,8]",
                "controllers[1]={type: gpc, m: 3}");
        assertThat(scenarios(grid))
                .extracting(cell -> cell.text(Role.SYSTEM))
                .containsExactly("random(states=2)", "random(states=3)");
        assertThat(configs(grid)).extracting(ConfigCell::text).containsExactly("osc(h=4)", "osc(h=8)", "gpc");
    }

    @Test
    void matricesAreRowsDiagonalsNumbersOrFiles() {
        ScenarioSpec spec =
                grid("""
                        system: {type: matrices, A: data/A.csv, B: [0, 1], x0: [1, 2]}
                        cost: {type: quadratic, Q: {diag: [1, 2]}, R: 3}
                        stabilizer: {type: gain, K: [[0, -0.5]]}
                        controllers: zero
                        """, Map.of("data/A.csv", "0.5,1\n0,0.25\n")).scenario(0).spec();
        assertThat(spec.system().settings().matrix("A")).isEqualTo(Matrix.ofRowMajor(2, 2, 0.5, 1, 0, 0.25));
        assertThat(spec.system().settings().matrix("B")).isEqualTo(Matrix.column(0, 1));
        assertThat(spec.cost().settings().matrix("Q")).isEqualTo(Matrix.diagonal(1, 2));
        assertThat(spec.cost().settings().number("R")).isEqualTo(3);
        assertThat(spec.stabilizer().settings().matrix("K")).isEqualTo(Matrix.ofRowMajor(1, 2, 0, -0.5));
    }

    @Test
    void aSeriesIsReadByItsColumnsAndEachWayToFillItIsAValue() {
        Grid grid = grid("""
                seeds: 1
                disturbance: {type: file, path: w.csv, columns: [b, a], missing: [hold, interpolate]}
                controllers: zero
                """, Map.of("w.csv", "day,a,b\nMon,1,10\nTue,,20\nWed,3,30\n"));
        assertThat(scenarios(grid))
                .extracting(cell -> cell.spec().disturbance().settings().matrix("path"))
                .containsExactly(
                        Matrix.ofRowMajor(3, 2, 10, 1, 20, 1, 30, 3), Matrix.ofRowMajor(3, 2, 10, 1, 20, 2, 30, 3));
        assertThat(grid.scenario(0).text(Role.DISTURBANCE)).contains("w.csv", "hold");
        assertThat(grid.inputHashes()).containsOnlyKeys("w.csv");
    }

    @Test
    void shortTextsShowWhatVariesWithTheDigitsItTakes() {
        Grid grid = grid(
                "controllers: [{type: osc, h: 4, eta: [0.1234567891, 0.1234567892]}, {type: gpc, label: short, m: 2}]");
        assertThat(configs(grid))
                .extracting(ConfigCell::text)
                .containsExactly("osc(eta=0.1234567891)", "osc(eta=0.1234567892)", "short");
    }

    @Test
    void aHundredMillionRunsShipInAFewKilobytes() throws Exception {
        Grid grid = grid("seeds: 1e6\ncontrollers: {type: osc, h: {from: 1, to: 10}, m: {from: 11, to: 20}}");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(grid);
        }
        Grid copy = (Grid) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(bytes.size()).isLessThan(10_000);
        assertThat(copy.runCount()).isEqualTo(100_000_000);
        assertThat(copy.scenario(999_999)).isEqualTo(grid.scenario(999_999));
        assertThat(copy.config(99)).isEqualTo(grid.config(99));
    }

    @Test
    void theResolvedSweepReadsBackAsTheSameRuns() {
        Grid grid = grid(EXAMPLE, "seeds=2", "cost.Q={diag: [1, 2]}");
        assertThat(runs(grid(Json.of(grid.resolved())))).isEqualTo(runs(grid));
    }

    @Test
    void theBuilderGivesWhatTheFileGives() {
        Sweep built = Sweep.builder()
                .seeds(2)
                .horizon(10, 20)
                .system("matrices", Map.of("A", Matrix.diagonal(0.5, 0.1), "B", new double[] {1, 2}))
                .controller("osc", Map.of("h", List.of(2, 3), "eta", Map.of("from", 0.1, "to", 0.3, "step", 0.1)))
                .controller("lqr", Map.of())
                .noComparators()
                .build();
        Grid read = grid("""
                {"seeds": 2, "horizon": [10, 20], "system": {"type": "matrices", "A": {"diag": [0.5, 0.1]}, "B": [1, 2]},
                \t"controllers": [{"type":"osc","h":[2,3],"eta":[0.1,0.2,0.3]}, "lqr"]}
                """);
        assertThat(built.runCount()).isEqualTo(28);
        assertThat(runs(Grid.of(built))).isEqualTo(runs(read));
        assertThat(Grid.of(built).comparators()).isEmpty();
        assertThatThrownBy(() ->
                        Sweep.builder().controller("osc", Map.of("gama", 0.1)).build())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("controllers[0].gama: unknown key. Did you mean 'gamma'?");
    }
}
