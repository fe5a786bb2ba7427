package org.regretlab.internal.engine;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.regretlab.internal.store.ClaimedFolder;
import org.regretlab.internal.store.EntryCodec;
import org.regretlab.internal.store.JournalEntry;
import org.regretlab.internal.store.JournalWriter;
import org.regretlab.internal.store.Workspace;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.GridUnits;
import org.regretlab.internal.table.Result;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.Trial;
import org.regretlab.internal.tuning.TrialCosts;

/**
 * The results that a folder keeps, as the executors read them.
 *
 * <p>They are shuffled as bytes: the unit, the entry's rank, and then the entry. Sorted by those two numbers, a unit's entries
 * are adjacent, and the one that holds comes first.
 */
final class KeptResults {
    private static final int HEADER = Long.BYTES;
    private static final long BYTES_A_TASK = 32L << 20;
    private static final int UNITS_A_CORE = 5_000;
    private static final int UNITS_A_PART = 100_000;

    /** Each part becomes a file of each table. */
    private static final int MOST_PARTS = 24;

    private static final int MOST_NAMED = 5;

    private final JavaSparkContext spark;
    private final LazyBroadcast<Workspace> workspace;
    private final ClaimedFolder folder;
    private final CollectionAccumulator<String> damaged;
    private final Set<String> reported = new HashSet<>();

    KeptResults(JavaSparkContext spark, LazyBroadcast<Workspace> workspace, ClaimedFolder folder) {
        this.spark = spark;
        this.workspace = workspace;
        this.folder = folder;
        this.damaged = spark.sc().collectionAccumulator();
    }

    /** The sweep's units that need not be computed again. The driver gets one bit for each. */
    BitSet finished(LazyBroadcast<JournalKeys> keys) {
        BitSet finished = new BitSet();
        if (!folder.journal().files().isEmpty()) {
            sorted(keys, false)
                    .mapPartitions(KeptResults::finishedAmong)
                    .collect()
                    .forEach(batch -> batch.units().forEach(finished::set));
        }
        return finished;
    }

    /** The costs of the trials on a sweep's settings and tuning seeds, whichever search asked for them. */
    Map<Trial.Key, TrialCosts> trials(Grid grid) {
        Map<Trial.Key, TrialCosts> trials = new HashMap<>();
        if (grid.searchCount() == 0 || folder.journal().files().isEmpty()) {
            return trials;
        }
        int seeds = grid.tuning().mostSeeds();
        Set<String> settings = LongStream.range(0, grid.settingCount())
                .mapToObj(setting -> grid.setting(setting).id())
                .collect(Collectors.toSet());
        files(folder.journal())
                .mapPartitions(files -> {
                    CollectedTrials collected = new CollectedTrials(seeds);
                    files.forEachRemaining(file -> file.stream()
                            .filter(entry -> settings.contains(entry.key().settingId()))
                            .forEach(collected::add));
                    return List.of(collected).iterator();
                })
                .collect()
                .forEach(collected ->
                        collected.forEach((trial, costs) -> trials.merge(trial, costs, TrialCosts::merge)));
        return trials;
    }

    /** The entries of the sweep's units, in parts that each hold whole scenarios. Read a part with {@link #forEach}. */
    JavaRDD<byte[]> current(LazyBroadcast<JournalKeys> keys) {
        return sorted(keys, true);
    }

    /** Gives the result that holds for each unit of a part, in rising order. */
    static void forEach(Iterator<byte[]> part, BiConsumer<Integer, Result> action) {
        EntryCodec codec = new EntryCodec();
        forEachFirst(
                part,
                bytes -> action.accept(unit(bytes), codec.decode(bytes, HEADER).result()));
    }

    /** Names the files that were found damaged since the last call. */
    Optional<String> newDamage() {
        List<String> files =
                damaged.value().stream().filter(reported::add).sorted().toList();
        return files.stream()
                .findFirst()
                .map(first -> "some kept results are damaged, or were torn by a crash, so they count"
                        + " as never computed. They are in "
                        + String.join(", ", files.subList(0, Math.min(files.size(), MOST_NAMED)))
                        + (files.size() > MOST_NAMED
                                ? " and " + Numbers.counted(files.size() - MOST_NAMED, "other file")
                                : ""));
    }

    /** Replaces the files, if many are small or one is damaged, by few that have the entry that holds for each key. */
    void compact() {
        ClaimedFolder.Journal journal = folder.journal();
        if (journal.fragmented() || !reported.isEmpty()) {
            rewrite(journal);
            folder.discard(journal);
        }
    }

    private void rewrite(ClaimedFolder.Journal journal) {
        LazyBroadcast<Workspace> shipped = workspace;
        files(journal)
                .flatMap(List::iterator)
                .keyBy(entry -> entry.key().toString())
                .mapValues(entry -> framed(0, entry.rank(), new EntryCodec().encode(entry)))
                .reduceByKey((a, b) -> rank(a) <= rank(b) ? a : b, 1 + (int) (journal.bytes() / BYTES_A_TASK))
                .values()
                .foreachPartition(part -> {
                    EntryCodec codec = new EntryCodec();
                    try (JournalWriter writer = shipped.get().openJournal("merged")) {
                        part.forEachRemaining(bytes -> writer.add(codec.decode(bytes, HEADER)));
                    }
                });
    }

    private JavaRDD<byte[]> sorted(LazyBroadcast<JournalKeys> keys, boolean whole) {
        GridUnits units = keys.get().units();
        int parts = Math.max(
                Math.min(spark.defaultParallelism(), units.count() / UNITS_A_CORE + 1), units.count() / UNITS_A_PART);
        return files(folder.journal())
                .flatMap(file -> {
                    JournalKeys known = keys.get();
                    EntryCodec codec = new EntryCodec();
                    List<byte[]> wanted = new ArrayList<>();
                    for (JournalEntry entry : file) {
                        int unit = known.unit(entry.key());
                        if (unit != JournalKeys.OUTSIDE) {
                            wanted.add(
                                    whole
                                            ? framed(unit, entry.rank(), codec.encode(entry))
                                            : framed(unit, entry.rank(known.isOutdated(entry)), new byte[0]));
                        }
                    }
                    return wanted.iterator();
                })
                .keyBy(bytes -> ByteBuffer.wrap(bytes).getLong())
                .repartitionAndSortWithinPartitions(new ByScenario(Math.min(parts, MOST_PARTS), units))
                .values();
    }

    /** The entries of each file. */
    private JavaRDD<List<JournalEntry>> files(ClaimedFolder.Journal journal) {
        LazyBroadcast<Workspace> shipped = workspace;
        CollectionAccumulator<String> found = damaged;
        long tasks = Math.max(spark.defaultParallelism(), journal.bytes() / BYTES_A_TASK);
        return spark.parallelize(journal.files(), (int)
                        Math.max(1, Math.min(tasks, journal.files().size())))
                .map(file -> shipped.get().read(file, found::add));
    }

    private static Iterator<Batch> finishedAmong(Iterator<byte[]> part) {
        BitSet finished = new BitSet();
        forEachFirst(part, bytes -> finished.set(unit(bytes), !JournalEntry.isFailedRank(rank(bytes))));
        int first = Math.max(0, finished.nextSetBit(0));
        return List.of(new Batch(first, finished.get(first, finished.length()), 0))
                .iterator();
    }

    private static void forEachFirst(Iterator<byte[]> part, Consumer<byte[]> action) {
        int previous = -1;
        while (part.hasNext()) {
            byte[] bytes = part.next();
            if (unit(bytes) != previous) {
                action.accept(bytes);
            }
            previous = unit(bytes);
        }
    }

    private static byte[] framed(int unit, int rank, byte[] encoded) {
        return ByteBuffer.allocate(HEADER + encoded.length)
                .putInt(unit)
                .putInt(rank)
                .put(encoded)
                .array();
    }

    private static int unit(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(0);
    }

    private static int rank(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(Integer.BYTES);
    }

    /** Equal runs of scenarios, known without the sampling pass that Spark's range partitioner makes. */
    private static final class ByScenario extends Partitioner {
        private static final long serialVersionUID = 1L;

        /** The first unit of each part. */
        private final int[] firsts;

        ByScenario(int most, GridUnits units) {
            long scenarios = units.grid().scenarioCount();
            int parts = (int) Math.min(most, scenarios);
            this.firsts = IntStream.range(0, parts)
                    .map(part -> units.first((part * scenarios + parts - 1) / parts))
                    .toArray();
        }

        @Override
        public int numPartitions() {
            return firsts.length;
        }

        @Override
        public int getPartition(Object key) {
            int found = Arrays.binarySearch(firsts, (int) ((Long) key >>> Integer.SIZE));
            return found >= 0 ? found : -found - 2;
        }
    }
}
