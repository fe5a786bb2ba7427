package org.regretlab.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regretlab.Sweep;
import org.regretlab.api.FileSource;
import org.regretlab.api.Matrix;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.control.baseline.GainPlayer;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.ScenarioCell;

/** Rows that are made here, so that they can say what no run would. */
class ReplayTest {
    /** With no control, x halves from 8 and costs 64 + 16 + 4. */
    private static final String HALVING = """
            seeds: 1
            horizon: 3
            system: {type: matrices, A: 0.5, B: 1, x0: 8}
            disturbance: zero
            controllers: zero
            comparators: lqr
            """;

    private final List<String> warnings = new ArrayList<>();

    private static Map<String, String> row(Grid grid, long scenario, int config) {
        ScenarioCell cell = grid.scenario(scenario);
        ConfigCell controller = grid.config(config);
        Map<String, String> row = new HashMap<>(Map.of(
                "run_id", Grid.runId(cell.id(), controller.id()),
                "setting_id", cell.settingId(),
                "config_id", controller.id(),
                "controller", controller.choice().type().name(),
                "label", controller.label(),
                "seed", Long.toString(cell.spec().seed()),
                "horizon", Integer.toString(cell.spec().horizon()),
                "status", "ok"));
        cell.params().forEach((name, text) -> row.put("params." + name, text));
        return row;
    }

    private static LocatedRun locate(Map<String, String> row, Map<String, Object> sweep) {
        return new RecordedSweep(new StoredRow(row), Map.of(), "out", FileSource.LOCAL, Catalog.load()).locate(sweep);
    }

    private Replay replay(String sweep, String total, String comparatorCost) {
        Grid grid = Grid.of(Sweep.parse(sweep));
        Map<String, String> row = row(grid, 0, 0);
        row.put("total_cost", total);
        return new Replay(
                locate(row, grid.resolved()), new StoredRow(Map.of("cost_lqr", comparatorCost)), warnings::add);
    }

    @Test
    void everyRunIsFoundAmongAxesOfMatricesAndWords() {
        Grid grid = Grid.of(Sweep.parse("""
                seeds: [9007199254740993]
                system: {type: matrices, A: {diag: [0.5, 0.25]}, B: [[[0], [1]], [[1], [1]]], x0: [zero, [1, 2]]}
                disturbance: [gaussian, uniform]
                cost: {R: {values: [1, 1e-7]}}
                controllers: [{type: linear, K: [[[0, 0.1]], [[0.1, 0]]]}, {type: gpc, label: linear, m: [auto, 2]}]
                """));
        for (long scenario = 0; scenario < grid.scenarioCount(); scenario++) {
            for (int config = 0; config < grid.configCount(); config++) {
                LocatedRun run = locate(row(grid, scenario, config), grid.resolved());
                Grid alone = Grid.of(Sweep.parse(run.sweepFile("out")));

                assertThat(run.spec()).isEqualTo(grid.scenario(scenario).spec());
                assertThat(run.controller()).isEqualTo(grid.config(config).choice());
                assertThat(alone.runCount()).isOne();
                assertThat(row(alone, 0, 0)).isEqualTo(row(grid, scenario, config));
                assertThat(alone.name()).isNotEqualTo(grid.name());
            }
        }
    }

    @Test
    void aTotalIsTheStoredOneUpToRounding() {
        assertThat(replay(HALVING, "84.00000000001", "0").play(List.of()).asStored())
                .isTrue();
        assertThat(warnings).isEmpty();

        assertThat(replay(HALVING, "84.000001", "0").play(List.of()).asStored()).isFalse();
        assertThat(warnings).singleElement().asString().contains("again it cost 84, but it cost 84.000001");
    }

    @Test
    void aComparatorThatComesOutOtherwiseIsPointedOut() {
        assertThat(replay(HALVING, "84", "70").reference()).isPresent();
        assertThat(warnings).singleElement().asString().contains("this lqr is not the one", "but it cost 70 then");
    }

    @Test
    void onlineLqEndsAtTheGainOfLqr() {
        Replay replay = replay("{horizon: 3000, system: {states: 3, controls: 2}, controllers: online-lq}", "0", "0");
        Matrix gain = ((GainPlayer) replay.play(List.of()).controller()).gain();
        assertThat(gain.minus(replay.scenario().lqrGain()).norm()).isLessThan(1e-6);
    }

    @Test
    void onlyTheRunsOwnPluginIsAskedFor() {
        Grid grid = Grid.of(Sweep.parse(HALVING));
        Map<String, Object> sweep = new HashMap<>(grid.resolved());
        sweep.put(
                "controllers", List.of(Map.of("type", "zero", "label", "zero"), Map.of("type", "mine", "label", "b")));
        Map<String, String> row = row(grid, 0, 0);
        assertThat(locate(row, sweep).controller().type().name()).isEqualTo("zero");

        row.putAll(Map.of("controller", "mine", "label", "b"));
        assertThatThrownBy(() -> locate(row, sweep)).hasMessageContainingAll("'mine'", "--jars", "--python");
    }

    @Test
    void aDscRunFromBeforeTheDelayHasNone() {
        Grid grid = Grid.of(Sweep.parse("{seeds: 1, controllers: {type: dsc, delay2: 0}}"));
        Map<String, Object> older = grid.resolved();
        ((Map<?, ?>) ((List<?>) older.get("controllers")).get(0)).remove("delay2");

        assertThat(locate(row(grid, 0, 0), older).controller().settings().integer("delay2"))
                .isZero();
    }
}
