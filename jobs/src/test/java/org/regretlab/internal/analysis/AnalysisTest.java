package org.regretlab.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.testing.Duck;
import org.regretlab.testing.Jobs;
import org.regretlab.testing.LocalSpark;

/** The derived tables against DuckDB's own reckoning from {@code runs}. */
class AnalysisTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @TempDir
    static Path out;

    @BeforeAll
    static void run() {
        new Jobs(SPARK, out).run("""
                seeds: 6
                horizon: [100, 300, 900]
                system: {type: random, states: 3, controls: 2}
                disturbance: [gaussian, sinusoid]
                controllers:
                  - {type: osc, h: [2, 4], eta: [0.0001, 0.001, 0.01]}
                  - {type: gpc, m: 4, eta: [1e-6, 1e6], optimizer: ogd}
                  - zero
                  - lqr
                comparators: [lqr]
                """);
    }

    /** Every row must answer true, and there must be so many. */
    private static void assertAll(int rows, String query) {
        assertThat(Duck.column("create or replace temp macro near(a, b) as abs(a - b) <= 1e-9 * (1 + abs(b));"
                        + query.replaceAll("@(\\w+)", Duck.from(out, "$1"))))
                .hasSize(rows)
                .containsOnly(true);
    }

    @Test
    void theSummaryHasEachConfigsStatistics() {
        // Student's 97.5% point for five degrees of freedom.
        assertAll(54, """
                select runs = 6 and near(regret_mean, mean) and near(regret_std, std) and near(regret_median, middle)
                  and near(regret_iqm, (total - low - high) / 4) and near(cost_mean, spent)
                  and near(regret_ci_high, mean + 2.570581835636314 * std / sqrt(6))
                from @summary join (
                  select setting_id, horizon, config_id, avg(regret) mean, stddev_samp(regret) std, median(regret) middle,
                    sum(regret) total, min(regret) low, max(regret) high, avg(total_cost) spent
                  from @runs where eta is distinct from 1e6 group by all) using (setting_id, horizon, config_id)""");
    }

    @Test
    void aConfigThatDivergedIsInfiniteAndRanksLast() {
        assertAll(
                6,
                "select isinf(regret_mean) and regret_ci_low is null and label_rank = 2 and note like '%diverged' from @summary where eta = 1e6");
    }

    @Test
    void theSummaryNamesTheRunOfTheMedianSeedAndTheFirstThatDiverged() {
        assertAll(60, """
                select median_run_id in ids and regret = regrets[3] and diverged_run_id is not distinct from first_diverged
                from @summary join (
                  select setting_id, horizon, config_id, list(run_id) ids, list(regret order by regret) regrets,
                    arg_min(run_id, seed) filter (status = 'diverged') first_diverged
                  from @runs group by all) using (setting_id, horizon, config_id)
                join (select run_id median_run_id, regret from @runs) using (median_run_id)""");
    }

    @Test
    void aComparisonJudgesEachSeedWithTheOtherHalfsBestConfig() {
        assertAll(36, """
                with halves as (
                  select setting_id, horizon, label, config_id, seed % 2 half, avg(total_cost) spent from @runs group by all),
                picks as (select setting_id, horizon, label, 1 - half half, arg_min(config_id, spent) config_id from halves group by all),
                judged as (select * from @runs join picks using (setting_id, horizon, label, config_id) where seed % 2 = half),
                pairs as (
                  select setting_id, horizon, a.label label_a, b.label label_b, avg(a.total_cost - b.total_cost) gap,
                    avg((a.total_cost < b.total_cost)::int) wins
                  from judged a join judged b using (setting_id, horizon, seed) group by all)
                select near(difference_mean, gap) and near(win_rate, wins) and p_adjusted between p_value and 6.000001 * p_value
                  and (p_value < 0.05) = (difference_ci_low > 0 or difference_ci_high < 0)
                from @comparisons join pairs using (setting_id, horizon, label_a, label_b)""");
    }

    @Test
    void anExponentIsTheSlopeOfLogMeanRegretOrElseSaysWhyNot() {
        String check = """
                with fits as (
                  select setting_id, label, %s, min(regret_mean) > 1e-9 and isfinite(max(regret_mean)) fitted,
                    list(ln(greatest(regret_mean, 1e-9)) order by horizon) y
                  from @summary where %s group by all)
                select if(fitted, near(exponent, (y[3] - y[1]) / ln(9)), exponent is null and note is not null)
                from @scaling s join fits f using (setting_id, label) where s.config_id is not distinct from f.config_id""";

        assertAll(20, check.formatted("config_id", "true"));
        assertAll(8, check.formatted("null::text config_id", "label_rank = 1"));
    }

    @Test
    void theLocalSlopesJoinNeighbouringHorizonsAndNoRegretAtAllIsBounded() {
        assertAll(8, """
                with means as (select setting_id, config_id, list(regret_mean order by horizon) r from @summary group by all)
                select near(local_slopes['300'], ln(r[3] / r[2]) / ln(3)) and near(exponent_from['100'], exponent)
                  and near(log_slope, (r[3] - r[1]) / ln(9))
                from @scaling join means using (setting_id, config_id) where label in ('osc', 'zero') and exponent is not null limit 8""");
        assertAll(4, "select growth = 'bounded' from @scaling where label = 'lqr'");
    }

    @Test
    void aBestValueOnTheEdgeOfItsAxisIsPointedOut() {
        assertAll(6, "select edge like '%eta=0.01 (highest)%' from @summary where label = 'osc' and label_rank = 1");
        assertThat(Leaders.of(
                                new SelectedTables(
                                        SPARK.session(),
                                        ResultFolder.open(
                                                out.toString(), SPARK.context().hadoopConfiguration()),
                                        Selection.ALL),
                                Selection.ALL)
                        .warnings())
                .as("h and gpc's eta have two values, which are all edge")
                .containsExactly(
                        "osc is best on the edge of its grid in 2 of 2 settings: eta=0.01 (highest) with gaussian disturbance;"
                                + " eta=0.01 (highest) with sinusoid disturbance. Widen the axis, or let it be searched: `eta: tune`.");
    }

    @Test
    void everyTableHasTheSweepsValuesAsNumbers() {
        String setting =
                "numbers['system.states'] = 3 and (numbers['disturbance.period'] is null) = (disturbance = 'gaussian')";

        assertAll(360, "select " + setting + """
                 and numbers['disturbance.period'] is not distinct from params['disturbance.period']::double
                 and numbers['eta'] is not distinct from eta and numbers['parameters'] is null from @runs""");
        assertAll(60, "select " + setting + " and numbers['h'] is not distinct from h from @summary");
        assertAll(36, "select " + setting + " and numbers['eta'] is null from @comparisons");
        assertAll(6, "select " + setting + """
                 and numbers['m'] = 4 and (numbers['eta'] is null) = (config is null) from @scaling where label = 'gpc'""");
    }

    @Test
    void aSweepWithoutTuneHasAnEmptyTableOfTrials() {
        assertAll(1, "select count(*) = 0 from @trials");
    }
}
