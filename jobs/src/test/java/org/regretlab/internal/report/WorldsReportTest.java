package org.regretlab.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.internal.plot.Markup;
import org.regretlab.internal.text.Numbers;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;
import org.regretlab.testing.LocalSpark;

/** A sweep with an adversary, a limit and a linear cost. */
class WorldsReportTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @TempDir
    static Path temp;

    private static Path out;
    private static String printed;

    @BeforeAll
    static void run() throws IOException {
        Path sweep = Files.writeString(temp.resolve("sweep.yaml"), """
                seeds: 4
                horizon: 100
                curves: prefix
                system: {type: random, states: 2, controls: 1, x0: gaussian}
                disturbance: [{type: constant, plus: {type: gaussian, scale: 0.1}}, adversary]
                actuator: [ideal, {type: box, limit: 0.2}]
                cost: [quadratic, {type: linear, state: [-1, -1]}]
                controllers: [{type: osc, h: 2, m: 4, eta: 0.05}, zero]
                comparators: [offline, best-linear]
                """);
        out = temp.resolve("out");
        Cli run = Cli.run("run", sweep, "--out", out).exits(0);
        assertThat(run.err()).doesNotContain("Cannot");
        printed = run.out();
    }

    private static List<Object> ask(String query) {
        return Duck.column(query.replaceAll("@(\\w+)", Duck.from(out, "$1")));
    }

    @Test
    void underAnAdversaryAloneRegretIsComparedApartFromCost() {
        assertThat(ask("""
                with pairs as (
                  select setting_id, avg(a.regret - b.regret) gap from @runs a join @runs b using (setting_id, seed)
                  where a.label = 'osc' and b.label = 'zero' group by all)
                select if(disturbance = 'adversary' and gap is not null,
                  abs(regret_difference_mean - gap) < 1e-9 and abs(difference_mean - gap) > 1, regret_difference_mean is null)
                from @comparisons join pairs using (setting_id)""")).hasSize(8).containsOnly(true);
        assertThat(printed).containsOnlyOnce("That is by cost.");
        assertThat(out.resolve("figures/verdict.txt"))
                .content(UTF_8)
                .containsOnlyOnce(", by cost")
                .contains("rank differently")
                .doesNotContain("converge in -");
    }

    @Test
    void theFigureOfPrefixesHasTheCurvesMeans() {
        assertThat(ask("""
                with means as (
                  select label, t, disturbance || ' disturbance, ' || cost || ' cost, ' || actuator || ' actuator' panel, avg(regret_prefix) mean
                  from @curves join @runs using (run_id) group by all having mean is not null)
                select abs(value - mean) < 1e-9 from means left join read_csv('%s') f on (series, x, f.panel) = (label, t, means.panel)""".formatted(out.resolve("figures/regret-prefix.csv"))))
                .isNotEmpty()
                .containsOnly(true);
    }

    @Test
    void aMissingRegretOrBoundSaysWhy() throws IOException {
        String page = Files.readString(out.resolve("report.html"));

        for (String column : List.of("regret_note", "regret_bound_note")) {
            assertThat(ask("select distinct " + column + " from @runs where " + column + " is not null"))
                    .isNotEmpty()
                    .allSatisfy(why -> assertThat(page).contains(Markup.escape(why.toString())));
        }
        assertThat(printed).contains("No regret: ");
    }

    @Test
    void theLeadersHaveTheirRatioAndSaturationAndMayCostLessThanNothing() throws IOException {
        String table = Files.readString(out.resolve("figures/leaders.md"));

        assertThat(
                        ask(
                                "select avg(competitive_ratio) from @runs where competitive_ratio is not null group by setting_id, label"))
                .isNotEmpty()
                .allSatisfy(ratio -> assertThat(table).contains(" " + Numbers.readable((double) ratio, 4) + " "));
        assertThat(ask("select avg(saturated) s from @runs group by setting_id, label having s > 0"))
                .isNotEmpty()
                .allSatisfy(share -> assertThat(table).contains(" " + Verdict.percent(100 * (double) share) + " "));
        assertThat(Duck.column(
                        "select min(value) < 0 from read_csv('" + out.resolve("figures/cost-over-time.csv") + "')"))
                .containsExactly(true);
    }
}
