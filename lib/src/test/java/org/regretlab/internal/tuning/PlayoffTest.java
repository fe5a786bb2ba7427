package org.regretlab.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regretlab.api.Parameter;
import org.regretlab.internal.simulation.Curve;
import org.regretlab.internal.sweep.grid.Chosen;
import org.regretlab.internal.sweep.grid.Grid;

/** Searches whose first five seeds mislead. A cost is a given function of the step size and the tuning seed. */
class PlayoffTest {
    private static final Landscape TYPE =
            new Landscape(unused -> 1, Parameter.number("eta", "").above(0).byDefault(1.0));

    private final List<Tuner.TrialRun> played = new ArrayList<>();

    /** The first seeds are best served near 4, each in its own way. One later seed in ten has a cliff above 1. */
    private static double cliff(double eta, int seed) {
        return 100 + Math.pow(Math.log(eta / 4) + seed % 5 - 2, 2) + (seed % 10 == 9 && eta > 1 ? 1000 : 0);
    }

    private static Grid grid(String options) {
        return TYPE.grid("eta: tune", "tuning=" + options);
    }

    private void play(Tuner tuner, List<Tuner.TrialRun> runs, ToDoubleBiFunction<Double, Integer> cost, String by) {
        for (Tuner.TrialRun run : runs) {
            double total = cost.applyAsDouble(eta(run.trial().values()), run.seed());
            Curve curve = Double.isNaN(total) ? null : new Curve(new double[] {total});
            tuner.costs(run.trial().key()).add(run.seed(), 0, curve, null, "it broke", by);
            played.add(run);
        }
    }

    private Tuner finish(Tuner tuner, int cores, ToDoubleBiFunction<Double, Integer> cost, String by) {
        for (Optional<Tuner.Round> round = tuner.next(cores); round.isPresent(); round = tuner.next(cores)) {
            play(tuner, round.get().runs(), cost, by);
        }
        return tuner;
    }

    private Tuner tune(String options, ToDoubleBiFunction<Double, Integer> cost) {
        return finish(new Tuner(grid(options), Map.of()), 0, cost, "test");
    }

    private Map<Trial.Key, TrialCosts> kept(Tuner tuner) {
        Map<Trial.Key, TrialCosts> kept = new HashMap<>();
        played.forEach(
                run -> kept.put(run.trial().key(), tuner.costs(run.trial().key())));
        return kept;
    }

    private static double eta(Map<String, Number> values) {
        return values.getOrDefault("eta", Double.NaN).doubleValue();
    }

    private static Search only(Tuner tuner) {
        return tuner.searches().iterator().next();
    }

    private static double choice(Tuner tuner) {
        return eta(only(tuner).chosen().values());
    }

    @Test
    void moreSeedsFindACliffThatTheFirstDoNotHave() {
        Tuner tuner = tune("{}", PlayoffTest::cliff);
        assertThat(choice(tuner)).isEqualTo(1);
        assertThat(tuner.warnings()).isEmpty();
        assertThat(played).doesNotHaveDuplicates().allMatch(run -> run.seed() < 125);
    }

    @Test
    void givenSeedsAreAllThatIsPlayed() {
        assertThat(choice(tune("{seeds: 5}", PlayoffTest::cliff))).isEqualTo(4);
        assertThat(played).allMatch(run -> run.seed() < 5);
    }

    @Test
    void seedsThatAgreeNeedNoPlayoff() {
        assertThat(choice(tune("{}", (eta, seed) -> 100 + seed + Math.pow(Math.log(eta / 4), 2))))
                .isEqualTo(4);
        assertThat(played).allMatch(run -> run.seed() < 5);
    }

    @Test
    void aTrialIsListedOnceWithItsCostOnTheFirstSeedsAndOnAll() {
        Search search = only(tune("{}", PlayoffTest::cliff));
        assertThat(search.tried())
                .hasSize(search.chosen().trials())
                .allMatch(tried -> tried.costs().seeds() == 5)
                .anyMatch(tried -> tried.last().seeds() == 5)
                .extracting(Search.Tried::values)
                .doesNotHaveDuplicates();
        Search.Tried eager = search.tried().stream()
                .filter(tried -> eta(tried.values()) == 4)
                .findFirst()
                .orElseThrow();
        assertThat(eager.costs().mean()).isEqualTo(102);
        assertThat(eager.last().seeds()).isEqualTo(125);
        assertThat(eager.last().mean()).isEqualTo(102 + 12 * 1000 / 125.0);
    }

    @Test
    void aConfigThatDivergesOrFailsOnALaterSeedLoses() {
        for (double lost : new double[] {Double.POSITIVE_INFINITY, Double.NaN}) {
            Tuner tuner = tune("{}", (eta, seed) -> seed == 9 && eta > 1 ? lost : cliff(eta, seed));
            assertThat(choice(tuner)).isEqualTo(1);
            assertThat(tuner.warnings()).hasSize(Double.isNaN(lost) ? 1 : 0);
        }
    }

    @Test
    void aLaterSeedOnWhichAllDivergeIsNamedAndTheOthersJudge() {
        Chosen chosen = only(tune("{}", (eta, seed) -> seed == 7 ? Double.POSITIVE_INFINITY : cliff(eta, seed)))
                .chosen();
        assertThat(chosen.text()).isEqualTo("eta=1");
        assertThat(chosen.fault()).endsWith("trials of the playoff diverged on a tuning seed");
    }

    @Test
    void aGivenBudgetCoversThePlayoff() {
        int before = only(tune("{seeds: 5}", PlayoffTest::cliff)).trials();
        assertThat(only(tune("{}", PlayoffTest::cliff)).trials()).isGreaterThan(before);
        Chosen capped =
                only(tune("{budget: " + before + "}", PlayoffTest::cliff)).chosen();
        assertThat(capped.trials()).isEqualTo(before);
        assertThat(capped.exhausted()).isTrue();
    }

    @Test
    void aSearchOfManyParametersAlsoPlaysOffTheSmallerController() {
        Parameter[] parameters = Stream.concat(
                        Stream.of(Parameter.integer("h2", "").atLeast(0).byDefault(4)),
                        Stream.of("a", "b", "c", "eta")
                                .map(name -> Parameter.number(name, "").above(0).byDefault(1.0)))
                .toArray(Parameter[]::new);
        Landscape type = new Landscape(unused -> 1, parameters);
        List<Map<String, Number>> choices = new ArrayList<>();
        for (String h2 : List.of("tune", "0")) {
            Tuner tuner =
                    new Tuner(type.grid("a: tune, b: tune, c: tune, eta: tune, h2: " + h2, "tuning={}"), Map.of());
            for (Optional<Tuner.Round> round = tuner.next(0); round.isPresent(); round = tuner.next(0)) {
                for (Tuner.TrialRun run : round.get().runs()) {
                    Curve curve = new Curve(new double[] {twoLevels(run.trial().values(), run.seed())});
                    tuner.costs(run.trial().key()).add(run.seed(), 0, curve, null, null, "test");
                }
            }
            choices.add(only(tuner).chosen().values());
        }
        assertThat(eta(choices.get(1))).isBetween(32.0, 64.0);
        assertThat(choices.get(0)).containsAllEntriesOf(choices.get(1)).containsEntry("h2", 0);
    }

    /** The first seeds hide that a controller with no second level is by far the best, at a distant step size. */
    private static double twoLevels(Map<String, Number> values, int seed) {
        int h2 = values.getOrDefault("h2", 0).intValue();
        double bowl = Stream.of("a", "b", "c")
                .mapToDouble(name -> Math.log(values.getOrDefault(name, 1).doubleValue()))
                .map(gap -> gap * gap)
                .sum();
        double pace = Math.log(eta(values) / (h2 == 0 && seed >= 5 ? 64 : 1)) + seed % 5 - 2;
        return 100 + bowl + pace * pace + (h2 == 0 ? (seed < 5 ? 100 : -30) : Math.abs(h2 - 4));
    }

    @Test
    void neitherIdleCoresNorBeingKilledInEveryRoundChangesTheChoice() {
        Chosen unbroken = only(tune("{}", PlayoffTest::cliff)).chosen();
        List<Tuner.TrialRun> needed = List.copyOf(played);
        assertThat(only(finish(new Tuner(grid("{}"), Map.of()), 200, PlayoffTest::cliff, "test"))
                        .chosen())
                .isEqualTo(unbroken);

        played.clear();
        Tuner tuner = new Tuner(grid("{}"), Map.of());
        for (Optional<Tuner.Round> round = tuner.next(0); round.isPresent(); round = tuner.next(0)) {
            List<Tuner.TrialRun> runs = round.get().runs();
            play(tuner, runs.subList(runs.size() / 2, runs.size()), PlayoffTest::cliff, "test");
            tuner = new Tuner(grid("{}"), kept(tuner));
        }
        assertThat(only(tuner).chosen()).isEqualTo(unbroken);
        assertThat(played).hasSameSizeAs(needed);
    }

    @Test
    void anOldSearchHasNoPlayoffUntilItIsUpgraded() {
        Tuner old = finish(new Tuner(grid("{seeds: 5}"), Map.of()), 0, PlayoffTest::cliff, Search.ONE_DESCENT);
        Map<Trial.Key, TrialCosts> kept = kept(old);
        played.clear();

        Tuner resumed = finish(new Tuner(grid("{}"), kept), 0, PlayoffTest::cliff, "test");
        assertThat(played).isEmpty();
        assertThat(choice(resumed)).isEqualTo(4);
        assertThat(resumed.warnings()).singleElement().asString().contains("tuning.upgrade=true");

        Tuner upgraded = finish(new Tuner(grid("{upgrade: true}"), kept), 0, PlayoffTest::cliff, "test");
        assertThat(played)
                .noneMatch(run -> run.seed() < 5 && kept.containsKey(run.trial().key()));
        kept.putAll(kept(upgraded));
        Tuner after = new Tuner(grid("{}"), kept);
        assertThat(after.next(0)).isEmpty();
        assertThat(choice(after)).isEqualTo(1);
        assertThat(after.warnings()).isEmpty();
    }
}
