package org.regretlab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.regretlab.internal.sweep.Sweeps.configs;
import static org.regretlab.internal.sweep.Sweeps.fault;
import static org.regretlab.internal.sweep.Sweeps.grid;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.Sweep;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.sweep.read.SweepReader;
import org.regretlab.internal.tuning.Tuner;

class TuneSyntaxTest {
    private static final String SWEEP = """
            horizon: [100, 200]
            disturbance: [gaussian, ar1, sinusoid]
            controllers:
              - {type: osc, gamma: tune, h: tune, m: tune, eta: [0.1, Tune]}
              - {type: gpc, m: {tune: {from: 1, to: 500}}, eta: tune, optimizer: [adagrad-norm, adam]}
              - lqr
            """;

    @Test
    void listsBesideTuneStillMultiply() {
        Grid grid = grid(SWEEP);
        assertThat(configs(grid))
                .extracting(ConfigCell::text)
                .containsExactly(
                        "osc(eta=0.1)", "osc(eta=tune)", "gpc(optimizer=adagrad-norm)", "gpc(optimizer=adam)", "lqr");
        assertThat(grid.searchCount()).isEqualTo(3 * 2 * 4);
    }

    @Test
    void anIdHasTheLimitsButNotTheOptions() {
        List<String> ids = configs(grid(SWEEP)).stream().map(ConfigCell::id).toList();
        assertThat(configs(grid(SWEEP, "tuning={seeds: 2, budget: 50}", "controllers[1].m.tune.to=5e2")))
                .extracting(ConfigCell::id)
                .isEqualTo(ids);
        assertThat(grid(SWEEP, "controllers[1].m.tune.to=400").config(2).id()).isNotIn(ids);
    }

    @Test
    void theResolvedSweepReadsBack() {
        Grid grid = grid(SWEEP, "tuning.budget=77");
        Grid again = SweepReader.of(grid.resolved(), Catalog.load());
        assertThat(Sweeps.runs(again)).isEqualTo(Sweeps.runs(grid));
        assertThat(again.tuning()).isEqualTo(new TuningOptions(0, 77, false));
        assertThat(SweepReader.of(grid(SWEEP).resolved(), Catalog.load()).tuning())
                .isEqualTo(TuningOptions.DEFAULT);
        assertThat(grid("controllers: osc").resolved()).doesNotContainKey("tuning");
    }

    @Test
    void theBuilderTunesAsAFileDoes() {
        Grid built = Grid.of(Sweep.builder()
                .controller("gpc", Map.of("eta", "tune", "m", Map.of("tune", Map.of("to", 50))))
                .tuning(3, 40)
                .build());
        assertThat(built.config(0).id())
                .isEqualTo(grid("controllers: {type: gpc, eta: tune, m: {tune: {to: 50}}}")
                        .config(0)
                        .id());
        assertThat(built.tuning()).isEqualTo(new TuningOptions(3, 40, false));
    }

    @Test
    void thePlanCountsTheTrials() {
        Plan.TrialTime time = Plan.of(grid(SWEEP)).searches();
        assertThat(time.usual()).isPositive().isLessThan(time.most());
        double capped = Plan.of(grid(SWEEP, "tuning={seeds: 5, budget: 200}"))
                .searches()
                .most();
        assertThat(capped).isLessThan(time.most());
        assertThat(Plan.of(grid(SWEEP, "tuning={seeds: 10, budget: 400}"))
                        .searches()
                        .most())
                .isCloseTo(4 * capped, withinPercentage(1e-6));
        assertThat(Plan.of(grid("controllers: osc")).searches()).isEqualTo(new Plan.TrialTime(0, 0));
    }

    @Test
    void coresDoNotShortenTheRounds() {
        Grid grid = grid(SWEEP, "horizon=100000");
        Plan.TrialTime time = Plan.of(grid).searches();
        double waiting = Tuner.usualRounds(grid) * Tuner.ROUND_SECONDS;
        assertThat(time.onCores(grid, 1)).isCloseTo(time.usual() + waiting, withinPercentage(1e-6));
        assertThat(time.onCores(grid, 100_000))
                .isEqualTo(time.onCores(grid, 10_000))
                .isGreaterThan(waiting)
                .isLessThan(time.onCores(grid, 1));
    }

    @Test
    void aLimitOfZeroReadsBackAndIsNotInTheId() {
        Grid grid = grid("controllers: {type: gpc, eta: {tune: {from: 0}}}");
        assertThat(SweepReader.of(grid.resolved(), Catalog.load())
                        .config(0)
                        .choice()
                        .settings())
                .isEqualTo(grid.config(0).choice().settings());
        assertThat(grid.config(0).id())
                .isEqualTo(grid("controllers: {type: gpc, eta: tune}").config(0).id());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            controllers: {type: osc, optimizer: tune}              | controllers.optimizer: only a number can be tuned | a list of the values
            controllers: {type: linear, K: tune}                   | controllers.K: only a number can be tuned | a list of the values
            system: {margin: tune}                                 | system.margin: only the numbers of a controller | Give a value here
            system: tune                                           | system: only the numbers of a controller | Give a value here
            seeds: tune                                            | seeds: only the numbers of a controller | Give a value here
            horizon: {tune: {to: 5}}                               | horizon: only the numbers of a controller | Give a value here
            controllers: {type: osc, eta: tuned}                   | controllers.eta: expected a number | Did you mean 'tune'?
            controllers: {type: osc, m: {tune: {from: 9, to: 2}}}  | controllers.m.tune: `from` is 9, which is above the 2 | Swap them
            controllers: {type: osc, gamma: {tune: {to: 2}}}       | controllers.gamma.tune.to: expected a number in (0, 1), but found 2 | in (0, 1)
            controllers: {type: osc, h: {tune: {from: 0}}}         | controllers.h.tune.from: expected a whole number in [1, | found 0
            controllers: {type: osc, h: {tune: {from: 1.5}}}       | controllers.h.tune.from: expected a whole number | found 1.5
            controllers: {type: osc, h: {tune: {from: 9, to: 10}}} | none lies within these limits; the nearest is 8 | Widen them
            controllers: {type: osc, h: {tune: {form: 9}}}         | controllers.h.tune.form: unknown key | Did you mean 'from'?
            controllers: {type: osc, h: {tune: [1, 9]}}            | controllers.h.tune: expected limits | write `h: tune`
            controllers: {type: osc, h: {tune: yes, from: 2}}      | controllers.h: limits go inside | {tune: {from: 1, to: 500}}
            controllers: {type: osc, h: 64, m: {tune: {to: 32}}}   | every config that `tune` may try is skipped: h > m | Change the other values
            tuning: {budget: 4}                                    | tuning.budget: a budget of 4 is too small to start | Raise tuning.budget
            tuning: {budget: 2000001}                              | tuning.budget: the searches may try 2,000,001 configs | Lower tuning.budget
            tuning: {seeds: 0}                                     | tuning.seeds: expected a whole number in [1, 1000] | found 0
            tuning: {seed: 3}                                      | tuning.seed: unknown key | Did you mean 'seeds'?
            tuning: {upgrade: 2}                                   | tuning.upgrade: expected true or false | found '2'
            tuning: 100                                            | tuning: expected options | {seeds: 5, budget: 200}
            seeds: [3, 1000000000004]                              | seeds: searches tune on the seed 1000000000004 | Take other seeds
            """)
    void badInputIsRefusedWithItsLineAndItsRemedy(String line, String what, String remedy) {
        String rest = line.startsWith("controllers") ? "" : "controllers: {type: gpc, m: tune, eta: tune}";
        assertThat(fault("name: bad\n" + line + "\n" + rest))
                .startsWith("study/s.yaml, line 2: ")
                .contains(what, remedy);
    }
}
