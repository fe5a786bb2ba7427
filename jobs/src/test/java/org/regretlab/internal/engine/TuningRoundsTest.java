package org.regretlab.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;
import org.regretlab.testing.Folders;
import org.regretlab.testing.Jobs;
import org.regretlab.testing.LocalSpark;
import org.regretlab.testing.Scripted;

/** Sweeps that tune, on Spark. */
class TuningRoundsTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    /** The scripted search has equal costs, so it tries the tags 1 and 6, then 3, then 2. */
    private static final String SWEEP = """
            seeds: 2
            horizon: [60, 200]
            tuning: {seeds: 2}
            system: {type: random, states: 3, controls: 2, margin: [0.1, 0.02], control_scale: 0.1}
            controllers:
              - {type: osc, h: tune, m: {tune: {to: 5}}, eta: tune}
              - {type: scripted, folder: '%s', tag: tune}
              - lqr
            comparators: [lqr]
            """;

    @TempDir
    static Path temp;

    private static Path sweep;
    private static Path out;
    private static Cli first;

    @BeforeAll
    static void run() throws IOException {
        sweep = Files.writeString(temp.resolve("sweep.yaml"), SWEEP.formatted(temp));
        out = temp.resolve("out");
        first = Cli.run("run", sweep, "--out", out, "--partitions", 3).exits(0);
    }

    private static List<Object> ask(Path folder, String query) {
        return Duck.column(query.replaceAll("@(\\w+)", Duck.from(folder, "$1")));
    }

    private static Path copy(String name) throws IOException {
        return Folders.copy(out, temp.resolve(name));
    }

    @Test
    void runsHaveTheChosenValuesUnderTheIdAsWritten() {
        assertThat(ask(out, "select count(distinct config_id) || ' ' || count(*) from @runs"))
                .containsExactly("3 24");
        assertThat(ask(out, """
                        select r.tuned = t.tuned and r.h = t.h and r.m = t.m and r.eta = t.eta
                          and r.params['eta'] = t.params['eta'] and r.system = t.system
                          and s.tuned = t.tuned and s.tuning_trials = n
                          and t.cost_mean <= lowest * (1 + 0.005 / sqrt(horizon))
                        from (select *, count(*) over search as n, min(cost_mean) over search as lowest from @trials
                              window search as (partition by setting_id, horizon, config_id)) t
                        join @runs r using (setting_id, horizon, config_id)
                        join @summary s using (setting_id, horizon, config_id)
                        where chosen and t.label = 'osc'""")).hasSize(8).containsOnly(true);
        assertThat(ask(out, "select tuned is null and tuning_trials is null from @summary where label = 'lqr'"))
                .containsOnly(true);
    }

    @Test
    void theTerminalShowsTheRoundsTheChoiceAndTheLimit() {
        assertThat(first.err())
                .contains("Tuning: round 1, 8 of 8 searches open", "osc is tuned to a limit in", "m=4 (upper limit)")
                .doesNotContain("(floor)", "in-sample");
        assertThat(first.out()).containsPattern("Trials: +\\d+ \\(0 reused");
        assertThat(ask(out, "select edge from @summary where label = 'scripted'"))
                .containsOnly("tag=1 (floor)");
    }

    @Test
    void theReportHasEachChoiceAndItsFigures() throws IOException {
        String page = Files.readString(out.resolve("report.html"));
        assertThat(page).contains("<h2>Tuned parameters</h2>").doesNotContain("Cannot ", "on the edge: tag");
        assertThat(
                        ask(
                                out,
                                "select '<td>' || tuned || '</td><td class=\"number\">' || tuning_trials from @summary where tuned is not null"))
                .hasSize(8)
                .allSatisfy(cells -> assertThat(page).contains(cells.toString()));
        for (String parameter : List.of("eta", "h", "m", "tag")) {
            assertThat(page)
                    .contains(
                            "<figure id=\"trials-" + parameter + "\">",
                            "<figure id=\"chosen-" + parameter + "-vs-horizon\">",
                            "<figure id=\"chosen-" + parameter + "-vs-margin\">");
        }
        assertThat(ask(out, "select tuned from @summary where label = 'osc' and horizon = 200"))
                .hasSize(2)
                .allSatisfy(tuned -> assertThat(Files.readAllLines(out.resolve("figures/trials-eta.csv")))
                        .anyMatch(line -> line.contains("osc, chosen") && line.contains(tuned.toString())));
    }

    @Test
    void aTunedRunIsReplayedFromItsRow() {
        Cli.run(
                        "replay",
                        out,
                        ask(out, "select min(run_id) from @runs where label = 'osc'")
                                .get(0))
                .exits(0);
    }

    @Test
    void simulateMakesTheSameChoices() {
        assertThat(Cli.run("simulate", sweep, "--format", "csv").exits(0).out().lines())
                .satisfies(lines -> assertThat(Duck.rows(
                                "select run_id, tuned from " + Duck.from(out, "runs") + " where label = 'osc'"))
                        .hasSize(8)
                        .allSatisfy(run -> assertThat(lines)
                                .anyMatch(line -> line.startsWith(run.get("run_id") + ",")
                                        && line.contains("\"" + run.get("tuned") + "\""))));
    }

    @Test
    void moreSeedsAnotherComparatorOrAnotherLabelRepeatNoTrial() throws IOException {
        Path wider = copy("wider");
        SweepJob.Finished finished = new Jobs(SPARK, wider)
                .run(
                        SWEEP.formatted(temp),
                        "seeds=3",
                        "comparators=[offline, best-in-class]",
                        "controllers[1].label=own");
        assertThat(finished.reusedTrials()).isEqualTo(finished.trials()).isPositive();
        assertThat(finished.reused()).isEqualTo(16);
        String trials = "select [setting_id, horizon::text, round::text, tuned, cost_mean::text, chosen::text]::text"
                + " from @trials order by all";
        assertThat(ask(wider, trials)).isEqualTo(ask(out, trials));
        assertThat(ask(wider, "select regret_best_in_class is not null from @runs where label = 'osc'"))
                .containsOnly(true);
    }

    @Test
    void aRunOfAnEarlierChoiceIsNotTakenForTheNewOne() throws IOException {
        Path cut = copy("cut");
        Jobs jobs = new Jobs(SPARK, cut);
        jobs.run(SWEEP.formatted(temp), "tuning.budget=7");
        assertThat(ask(cut, "select tuned from @runs order by run_id"))
                .isNotEqualTo(ask(out, "select tuned from @runs order by run_id"));
        assertThat(
                        ask(
                                cut,
                                "select tuned = concat('eta=', params['eta'], ', h=', h, ', m=', m) from @runs where label = 'osc'"))
                .containsOnly(true);
        assertThat(ask(cut, "select note from @summary where label = 'osc'"))
                .allMatch(note -> note.toString().endsWith("tuning: the budget ran out after 7 trials"));
        assertThat(jobs.warnings()).anyMatch(warning -> warning.startsWith("4 of 8 searches used up the budget"));
    }

    @Test
    void aRecordingIsCalledInSampleAndADivergedSearchSaysSo() throws IOException {
        Path folder = temp.resolve("notes");
        Jobs jobs = new Jobs(SPARK, folder);
        jobs.run("""
                seeds: 2
                horizon: 100
                tuning: {seeds: 1}
                system: {type: matrices, A: 0.9, B: 1, x0: [1]}
                disturbance: [constant, gaussian]
                controllers:
                  - {type: gpc, m: 2, eta: {tune: {from: 0.05, to: 0.1}}}
                  - {type: gpc, m: 2, eta: {tune: {from: 1e6, to: 1e7}}, optimizer: ogd, label: wild}
                comparators: []
                """);
        assertThat(ask(folder, "select disturbance from @summary where note like '%in-sample%'"))
                .containsExactly("constant");
        assertThat(ask(folder, "select status || ': ' || message from @runs where label = 'wild'"))
                .hasSize(4)
                .allMatch(text -> text.toString().matches("diverged: .*tuning: all \\d+ trials diverged.*"));
        assertThat(jobs.warnings())
                .anyMatch(warning -> warning.startsWith("the results of 2 tuned runs are in-sample"));
    }

    @Test
    void aPlayoffIsListedAndKeptAndChoosesAsSimulateDoes() throws IOException {
        String text = """
                seeds: 1
                horizon: 100
                system: {type: random, states: 2, controls: 1, margin: 0.05}
                controllers: {type: gpc, m: 2, eta: tune}
                comparators: []
                """;
        Path folder = temp.resolve("playoff");
        Path file = Files.writeString(temp.resolve("playoff.yaml"), text);
        Cli.run("run", file, "--out", folder).exits(0);
        assertThat(ask(folder, "select distinct seeds from @trials")).containsOnly(5, 25, 125);
        assertThat(ask(folder, "select (seeds = 5) = (last_cost_mean = cost_mean) from @trials"))
                .containsOnly(true);
        assertThat(ask(folder, """
                        select seeds = 125 and last_cost_mean <= (1 + 0.005 / 10)
                          * (select min(last_cost_mean) from @trials where seeds = 125)
                        from @trials where chosen""")).containsExactly(true);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("close rivals on up to 125");

        Object tuned = ask(folder, "select tuned from @runs").get(0);
        assertThat(Cli.run("simulate", file, "--format", "csv").exits(0).out()).contains("," + tuned + ",");
        SweepJob.Finished again = new Jobs(SPARK, folder).run(text, "seeds=2");
        assertThat(again.reusedTrials()).isEqualTo(again.trials()).isPositive();
    }

    @Test
    @Timeout(600)
    void aKilledAndResumedSearchEqualsAnUnbrokenOneOnOtherPartitions() throws Exception {
        Path resumed = temp.resolve("resumed");
        Path log = temp.resolve("log");
        Path hold = Files.createFile(temp.resolve("wait-2"));
        Files.delete(temp.resolve("started"));
        Process driver = Cli.fork(log, entry -> true, "run", sweep, "--out", resumed, "--partitions", 1);
        try {
            while (!Scripted.started(temp).contains("2")) {
                assertThat(driver.isAlive()).as(Files.readString(log)).isTrue();
                Thread.sleep(100);
            }
        } finally {
            driver.destroyForcibly().waitFor();
            Files.delete(hold);
        }
        assertThat(resumed.resolve("trials")).doesNotExist();
        Files.delete(temp.resolve("started"));

        SweepJob.Finished finished = new Jobs(SPARK, resumed).partitions(5).run(SWEEP.formatted(temp));
        assertThat(finished.reusedTrials())
                .isGreaterThanOrEqualTo((Long)
                        ask(out, "select count(*) from @trials where round < 3").get(0))
                .isLessThan(finished.trials());
        assertThat(Scripted.started(temp)).as("round 3, and the choice").containsOnly("2", "1");
        for (String table :
                Stream.concat(Duck.TABLES.stream(), Stream.of("trials")).toList()) {
            assertThat(Duck.table(resumed, table)).as(table).isNotEmpty().isEqualTo(Duck.table(out, table));
        }
    }
}
