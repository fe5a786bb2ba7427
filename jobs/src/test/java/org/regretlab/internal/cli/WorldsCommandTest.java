package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;

/** A limit, a reference and an adversary, from the sweep file to the tables, the report, a resume and a replay. */
class WorldsCommandTest {
    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void run() throws IOException {
        out = folder.resolve("out");
        Files.writeString(folder.resolve("sweep.yaml"), """
                seeds: 2
                horizon: 30
                system: {states: 2, controls: 1}
                disturbance: [{type: sinusoid, plus: {type: gaussian, scale: 0.1}}, adversary]
                actuator: [ideal, {type: box, limit: 0.2}]
                reference: {type: square, period: 20, gain: [[1], [0]]}
                controllers: [{type: osc, h: 2, m: 4, eta: tune}, lqr]
                comparators: [{type: best-dac, m: 2}, lqr, offline]
                curves: prefix
                tuning: {seeds: 1, budget: 3}
                """);
        Cli.run("run", folder.resolve("sweep.yaml"), "--out", out).exits(0);
    }

    private static List<Object> column(String query) {
        String filled = query;
        for (String table : List.of("runs", "scenarios", "curves")) {
            filled = filled.replace("@" + table, Duck.from(out, table));
        }
        return Duck.column(filled);
    }

    @Test
    void whatDoesNotApplyIsNullAndThePlanTheRowAndTheReportSayWhy() throws IOException {
        String why = "best-dac needs an actuator that changes no control";
        Cli plan = Cli.run("plan", folder.resolve("sweep.yaml")).exits(0);

        assertThat(
                        column(
                                "select regret_note from @runs where actuator = 'box' and regret is null and competitive_ratio is null"))
                .hasSize(8)
                .containsOnly(why);
        assertThat(column("select regret_bound_note from @runs where label = 'osc' and regret_bound is null"))
                .hasSize(8)
                .doesNotContainNull();
        assertThat(plan.out() + plan.err()).contains(why, "regret_bound does not apply", "not policy regret");
        assertThat(Files.readString(out.resolve("report.html"))).contains(why);
    }

    @Test
    void theNewColumnsHoldWhatTheyDefine() {
        assertThat(
                        column(
                                "select (saturated > 0) = (actuator = 'box') and (actuator = 'ideal' or max_control_norm <= 0.2) from @runs where label = 'lqr'"))
                .containsOnly(true);
        assertThat(column(
                        "select regret = regret_best_dac and abs(competitive_ratio * (total_cost - regret_offline) / total_cost - 1) < 1e-12"
                                + " from @runs where actuator = 'ideal'"))
                .hasSize(8)
                .containsOnly(true);
        assertThat(column("select distinct numbers['disturbance.plus.scale'] from @runs where not own_comparators"))
                .containsExactly(0.1);
    }

    /** No one policy does better on a prefix than the one that was chosen for it. */
    @Test
    void regretAgainstEachPrefixIsNeverUnderThatAgainstTheWhole() {
        assertThat(
                        column(
                                "select regret_prefix >= regret - 1e-6 and (t < 30 or regret_prefix = regret) from @curves where regret is not null"))
                .hasSize(8 * 30)
                .containsOnly(true);
        assertThat(column("select max(regret_prefix - regret) > 0.1 from @curves"))
                .containsExactly(true);
    }

    @Test
    void underAnAdversaryEachRunHasItsOwnComparators() {
        assertThat(
                        column(
                                "select count(distinct round(total_cost - regret_lqr, 6)) from @runs group by scenario_id, own_comparators order by own_comparators"))
                .containsExactly(1L, 1L, 1L, 1L, 2L, 2L, 2L, 2L);
        assertThat(column("select lqr_note from @scenarios where cost_lqr is null"))
                .hasSize(4)
                .allSatisfy(note -> assertThat((String) note).contains("for each run"));
    }

    @Test
    void theFolderResumesAndItsRunsReplay() {
        List<Map<String, Object>> before = Duck.table(out, "curves");
        List<Object> times = column("select cpu_seconds from @runs order by run_id");
        Cli.run("run", out.resolve("sweep.yaml"), "--out", out).exits(0);
        assertThat(Duck.table(out, "curves")).isEqualTo(before);
        assertThat(column("select cpu_seconds from @runs order by run_id"))
                .as("nothing is computed again")
                .isEqualTo(times);

        for (Object id : column("select run_id from @runs where label = 'osc' and seed = 1 and actuator = 'ideal'")) {
            Cli replay = Cli.run("replay", out, id, "--format", "csv").exits(0);
            assertThat(replay.out()).contains("y_1").hasLineCount(31);
            assertThat(replay.err()
                            + Cli.run("replay", out, id, "--matrices").exits(0).err())
                    .doesNotContain("warning");
        }
    }
}
