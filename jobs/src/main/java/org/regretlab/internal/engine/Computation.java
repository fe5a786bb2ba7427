package org.regretlab.internal.engine;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.simulation.Ticker;
import org.regretlab.internal.store.JournalEntry;
import org.regretlab.internal.store.JournalWriter;
import org.regretlab.internal.store.Workspace;
import org.regretlab.internal.sweep.plan.UnitList;
import org.regretlab.internal.table.UnitExecutor;

/** Computes any list of units, each in one Spark job. Its tasks commit their own results, so no core waits for another. */
final class Computation {
    private static final Duration REFRESH = Duration.ofMillis(250);

    private final JavaSparkContext spark;
    private final LazyBroadcast<Workspace> workspace;
    private final OptionalInt partitions;
    private final Listener listener;
    private boolean warned;

    /** {@code partitions} are the tasks to cut a list into; empty to choose by its size. */
    Computation(JavaSparkContext spark, LazyBroadcast<Workspace> workspace, OptionalInt partitions, Listener listener) {
        this.spark = spark;
        this.workspace = workspace;
        this.partitions = partitions;
        this.listener = listener;
    }

    /** Computes and keeps the units that the schedule has. */
    void run(LazyBroadcast<? extends UnitList> units, Schedule schedule) {
        run(units, schedule, 0, listener::progress);
    }

    /** The same, and returns the costs of the runs on so many tuning seeds. */
    List<CollectedTrials> run(
            LazyBroadcast<? extends UnitList> units, Schedule schedule, int tuningSeeds, Consumer<Progress> progress) {
        List<Batch> batches =
                partitions.isPresent() ? schedule.inTasks(partitions.getAsInt()) : schedule.forCores(cores());
        LazyBroadcast<Workspace> folder = workspace;
        UnitCount all = UnitCount.of(units.get(), batches.stream().flatMapToInt(Batch::units));
        LongAccumulator runsDone = spark.sc().longAccumulator();
        LongAccumulator comparatorsDone = spark.sc().longAccumulator();
        DoubleAccumulator secondsDone = spark.sc().doubleAccumulator();
        double seconds = batches.stream().mapToDouble(Batch::seconds).sum();
        CollectionAccumulator<String> kernels = spark.sc().collectionAccumulator();
        List<CollectedTrials> tasks;
        Ticker reporter = new Ticker(
                "progress",
                REFRESH,
                () -> progress.accept(new Progress(
                        new UnitCount(runsDone.sum(), comparatorsDone.sum()),
                        all,
                        Math.min(0.999, secondsDone.sum() / seconds))));
        try (reporter) {
            tasks = spark.parallelize(batches, batches.size())
                    .map(batch -> {
                        CollectedTrials trials = new CollectedTrials(tuningSeeds);
                        compute(units.get(), batch, folder.get(), trials);
                        UnitCount done = UnitCount.of(units.get(), batch.units());
                        runsDone.add(done.runs());
                        comparatorsDone.add(done.comparators());
                        secondsDone.add(batch.seconds());
                        kernels.add(Kernels.description());
                        return trials;
                    })
                    .collect();
        }
        progress.accept(new Progress(all, all, 1));
        warnOfScalar(Set.copyOf(kernels.value()));
        return tasks;
    }

    /** A task that Spark tries again goes on from what its earlier tries committed. */
    private static void compute(UnitList units, Batch batch, Workspace workspace, CollectedTrials trials) {
        TaskContext task = TaskContext.get();
        String name = task.stageId() + "_" + task.partitionId();
        int[] pending = batch.units().toArray();
        if (task.attemptNumber() > 0) {
            List<JournalEntry> finished = workspace.finishedBy(name);
            finished.forEach(trials::add);
            pending = without(finished.stream().map(JournalEntry::key).collect(Collectors.toSet()), units, pending);
        }
        try (JournalWriter journal = workspace.openJournal(name)) {
            UnitExecutor.compute(units, pending, (index, scenario, unit, result) -> {
                // Being killed can make a unit fail, which says nothing about the unit.
                task.killTaskIfInterrupted();
                JournalEntry entry = new JournalEntry(JournalKeys.of(scenario, unit), workspace.attempt(), result);
                journal.add(entry);
                trials.add(entry);
            });
        }
    }

    private static int[] without(Set<JournalEntry.Key> finished, UnitList units, int[] indices) {
        return Arrays.stream(indices)
                .filter(index -> !finished.contains(JournalKeys.of(units.scenario(index), units.unit(index))))
                .toArray();
    }

    private void warnOfScalar(Set<String> kernels) {
        if (kernels.contains("scalar") && !warned) {
            warned = true;
            listener.warning((kernels.size() > 1 ? "some" : "the")
                    + " executors ran the scalar kernels, which are several times slower."
                    + " To enable the vector kernels, put --add-modules=jdk.incubator.vector in spark.executor.extraJavaOptions and"
                    + " spark.driver.extraJavaOptions");
        }
    }

    /** Executors may not have registered yet, so what was asked for counts too. */
    int cores() {
        SparkConf conf = spark.getConf();
        long asked = Math.max(
                conf.getInt("spark.cores.max", 0),
                conf.getLong("spark.executor.instances", 0) * conf.getInt("spark.executor.cores", 1));
        return (int) Math.max(spark.defaultParallelism(), spark.isLocal() ? 0 : Math.min(asked, 100_000));
    }
}
