package org.regretlab.internal.analysis;

import static org.regretlab.internal.table.Cells.number;
import static org.regretlab.internal.table.Cells.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
 */
final class ConfigRuns implements Growth.Candidate {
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
            "cpu_seconds",
            "message",
            "numbers");

    /** Those with each comparator's regret, which are read too. */
    static final List<String> REGRETS =
            Comparators.all().stream().map(ComparatorType::regretColumn).toList();

    /** The resolved values that are summarised by their median, since {@code auto} makes them differ between seeds. */
    static final List<String> VALUES = List.of("margin", "gamma", "h", "m", "eta", "radius", "parameters");

    /** Best first. Cost ranks as regret does, and is there with no comparator too. */
    static final Comparator<ConfigRuns> RANKING = Comparator.<ConfigRuns>comparingInt(
                    config -> config.diverged + config.failed)
            .thenComparingDouble(config -> config.finishedCost)
            .thenComparingDouble(config -> config.value("parameters"))
            .thenComparing(config -> config.name.id());

    private final Name name;
    private final SearchFacts search;
    private final Map<String, Double> numbers;
    private final double[] costs;
    private final double[] regrets;
    private final double cpuSeconds;
    private final double[] values;
    private final int diverged;
    private final int runaway;
    private final int failed;
    private final int unconverged;
    private final List<String> otherRegrets;
    private final double finishedCost;
    private final @Nullable String medianRun;
    private final @Nullable String divergedRun;

    /** @param text the label, with the values that tell this config from the label's others */
    record Name(
            String id,
            String controller,
            String label,
            String text,
            @Nullable String optimizer) {}

    /** @param runs by rising seed */
    ConfigRuns(List<Row> runs) {
        Row head = runs.get(0);
        this.name = new Name(
                text(head, "config_id"),
                text(head, "controller").intern(),
                text(head, "label").intern(),
                text(head, "config"),
                firstText(runs, "optimizer"));
        this.search = SearchFacts.of(head);
        this.numbers = Cells.numberMap(head, "numbers");
        this.costs = bySeed(runs, "total_cost");
        this.regrets = bySeed(runs, "regret");
        this.cpuSeconds = new Sample(bySeed(runs, "cpu_seconds")).mean();
        this.values = VALUES.stream()
                .mapToDouble(column -> new Sample(bySeed(runs, column)).lowMedian())
                .toArray();
        this.diverged = (int) Arrays.stream(costs).filter(Double::isInfinite).count();
        this.failed = (int) Arrays.stream(costs).filter(Double::isNaN).count();
        this.unconverged = (int) runs.stream()
                .filter(run -> text(run, "comparator_converged").equals("false"))
                .count();
        this.runaway = (int) runs.stream()
                .filter(run -> RunDiagnosis.isRunaway(text(run, "message")))
                .count();
        this.otherRegrets = Arrays.stream(regrets).allMatch(Double::isNaN)
                ? REGRETS.stream()
                        .filter(column -> firstText(runs, column) != null)
                        .toList()
                : List.of();
        this.finishedCost =
                new Sample(Arrays.stream(costs).filter(Double::isFinite).toArray()).mean();
        double[] measured = Arrays.stream(regrets).allMatch(Double::isNaN) ? costs : regrets;
        this.medianRun = firstRunAt(runs, measured, new Sample(measured).lowMedian());
        this.divergedRun = firstRunAt(runs, costs, Double.POSITIVE_INFINITY);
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

    SearchFacts search() {
        return search;
    }

    /** Those of its setting, and its own. */
    Map<String, Double> numbers() {
        return numbers;
    }

    Name name() {
        return name;
    }

    @Override
    public double[] costs() {
        return costs;
    }

    @Override
    public double[] regrets() {
        return regrets;
    }

    double cpuSeconds() {
        return cpuSeconds;
    }

    /** One of {@link #VALUES}, or NaN. */
    double value(String column) {
        return values[VALUES.indexOf(column)];
    }

    int diverged() {
        return diverged;
    }

    int runaway() {
        return runaway;
    }

    /** Where {@code regret} has no value, those of {@link #REGRETS} that have one. */
    List<String> otherRegrets() {
        return otherRegrets;
    }

    /** The seeds whose regret is against a search that did not converge. */
    int unconverged() {
        return unconverged;
    }

    int failed() {
        return failed;
    }

    /** The id of the run whose regret, or else whose cost, is the lower median. Null if all failed. */
    @Nullable
    String medianRun() {
        return medianRun;
    }

    /** The id of the first run that diverged, if any did. */
    @Nullable
    String divergedRun() {
        return divergedRun;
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

    private static double[] bySeed(List<Row> runs, String column) {
        return runs.stream().mapToDouble(run -> number(run, column)).toArray();
    }

    /** A run that failed may have none. */
    private static @Nullable String firstText(List<Row> runs, String column) {
        return runs.stream()
                .map(run -> text(run, column))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }
}
