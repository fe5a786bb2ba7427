package org.regretlab.internal.analysis;

import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.diagnosis.RunDiagnosis;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.stats.Growth;
import org.regretlab.internal.stats.Sample;
import org.regretlab.internal.table.Cells;

/**
 * The runs of one config, in one setting and at one horizon. The arrays have an entry a seed, in rising order of seed,
 * which is +Infinity for a run that diverged and NaN where there is no value.
 *
 * @param numbers those of its setting, and its own
 * @param medians of {@link #VALUES}
 * @param unconverged the seeds whose regret is against a search that did not converge
 * @param otherRegrets where there is no regret, those of {@link #REGRETS} that have one
 * @param medianRun the id of the run whose regret, or else whose cost, is the lower median. Null if all failed
 * @param divergedRun the id of the first run that diverged, if any did
 */
@SuppressWarnings("ArrayRecordComponent")
record ConfigRuns(
        Name name,
        SearchFacts search,
        Map<String, Double> numbers,
        double[] costs,
        double[] regrets,
        RunMeasures measures,
        double[] medians,
        int diverged,
        int runaway,
        int failed,
        int unconverged,
        List<String> otherRegrets,
        double finishedCost,
        @Nullable String medianRun,
        @Nullable String divergedRun)
        implements Growth.Candidate {
    /** The columns of {@code runs} that are read, besides {@link #VALUES}. */
    static final List<String> COLUMNS = List.of(
            "run_id",
            "config_id",
            "controller",
            "label",
            "config",
            "optimizer",
            "total_cost",
            "regret",
            "comparator_converged",
            "message",
            "runaway",
            "numbers");

    /** Those with each comparator's regret, which are read too. */
    static final List<String> REGRETS =
            Comparators.all().stream().map(ComparatorType::regretColumn).toList();

    /** The resolved values that are summarised by their median, since {@code auto} makes them differ between seeds. */
    static final List<String> VALUES = List.of("margin", "gamma", "h", "m", "eta", "radius", "parameters");

    /** Best first. By cost, which is there with no comparator too. Regret ranks alike only where runs share theirs. */
    static final Comparator<ConfigRuns> RANKING = Comparator.<ConfigRuns>comparingInt(
                    config -> config.diverged + config.failed)
            .thenComparingDouble(config -> config.finishedCost)
            .thenComparingDouble(config -> config.value("parameters"))
            .thenComparing(config -> config.name.id());

    /** @param text the label, with the values that tell this config from the label's others */
    record Name(
            String id,
            String controller,
            String label,
            String text,
            @Nullable String optimizer) {}

    /** @param runs by rising seed */
    static ConfigRuns of(List<Row> runs) {
        Row head = runs.get(0);
        double[] costs = bySeed(runs, "total_cost");
        double[] regrets = bySeed(runs, "regret");
        boolean noRegret = Arrays.stream(regrets).allMatch(Double::isNaN);
        double[] measured = noRegret ? costs : regrets;
        return new ConfigRuns(
                new Name(
                        text(head, "config_id"),
                        text(head, "controller").intern(),
                        text(head, "label").intern(),
                        text(head, "config"),
                        firstText(runs, "optimizer")),
                SearchFacts.of(head),
                Cells.numberMap(head, "numbers"),
                costs,
                regrets,
                RunMeasures.of(runs),
                VALUES.stream()
                        .mapToDouble(column -> new Sample(bySeed(runs, column)).lowMedian())
                        .toArray(),
                (int) Arrays.stream(costs).filter(Double::isInfinite).count(),
                count(runs, ConfigRuns::ranAway),
                (int) Arrays.stream(costs).filter(Double::isNaN).count(),
                count(runs, run -> text(run, "comparator_converged").equals("false")),
                REGRETS.stream()
                        .filter(column -> noRegret && firstText(runs, column) != null)
                        .toList(),
                new Sample(Arrays.stream(costs).filter(Double::isFinite).toArray()).mean(),
                firstRunAt(runs, measured, new Sample(measured).lowMedian()),
                firstRunAt(runs, costs, Double.POSITIVE_INFINITY));
    }

    /**
     * The configs that tuning may pick: those that finish on the same seeds as the best, which is usually all seeds.
     *
     * @param ranked a label's configs, best first
     * @return in an order that owes nothing to their costs
     */
    static List<ConfigRuns> eligible(List<ConfigRuns> ranked) {
        ConfigRuns best = ranked.get(0);
        return ranked.stream()
                .filter(best::endsLike)
                .sorted(Comparator.<ConfigRuns>comparingDouble(config -> config.value("parameters"))
                        .thenComparing(config -> config.name.id()))
                .toList();
    }

    /** One of {@link #VALUES}, or NaN. */
    double value(String column) {
        return medians[VALUES.indexOf(column)];
    }

    /** Release 0.1.0 said so in the message alone. */
    private static boolean ranAway(Row run) {
        return text(run, "runaway").isEmpty() ? RunDiagnosis.isRunaway(text(run, "message")) : run.getAs("runaway");
    }

    private static int count(List<Row> runs, Predicate<Row> test) {
        return (int) runs.stream().filter(test).count();
    }

    private static @Nullable String firstRunAt(List<Row> runs, double[] values, double value) {
        return IntStream.range(0, values.length)
                .filter(seed -> values[seed] == value)
                .mapToObj(seed -> text(runs.get(seed), "run_id"))
                .findFirst()
                .orElse(null);
    }

    private boolean endsLike(ConfigRuns other) {
        return IntStream.range(0, costs.length)
                .allMatch(seed -> Double.isFinite(costs[seed])
                        ? Double.isFinite(other.costs[seed])
                        : Double.compare(costs[seed], other.costs[seed]) == 0);
    }

    static double[] bySeed(List<Row> runs, String column) {
        return runs.stream().mapToDouble(run -> number(run, column)).toArray();
    }

    /** A run that failed may have none. */
    static @Nullable String firstText(List<Row> runs, String column) {
        return runs.stream()
                .map(run -> text(run, column))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }
}
