package org.regretlab.internal.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.regretlab.internal.stats.Sample;
import org.regretlab.internal.table.Fields;

/** The rows that share a key and differ in seed, column by column. Not a record, since Kryo cannot carry those. */
public final class Group implements Serializable {
    private static final long serialVersionUID = 1L;

    /** So many neighbouring rows are grouped before the shuffle, which then moves arrays and not rows. */
    private static final int ROWS_AT_ONCE = 20_000;

    /** Each partition of the analysis becomes a file of each table. */
    private static final int MOST_PARTITIONS = 8;

    private static final char BETWEEN = '\0';

    private final String key;
    private final Fields head;
    private final double[][] numbers;

    private Group(String key, Fields head, double[][] numbers) {
        this.key = key;
        this.head = head;
        this.numbers = numbers;
    }

    /**
     * Groups rows by {@code setting_id} and these columns. A setting's groups are adjacent, in one partition.
     *
     * @param rows with the column {@code seed}; each partition has a range of a key's seeds, in rising order
     */
    public static JavaRDD<Group> of(JavaRDD<Fields> rows, String... columns) {
        return rows.mapPartitions(all -> new Stretches<>(all, (some, row) -> some.size() < ROWS_AT_ONCE))
                .flatMap(some -> among(some, columns))
                .keyBy(piece -> piece.key)
                .repartitionAndSortWithinPartitions(new BySetting(Math.min(MOST_PARTITIONS, rows.getNumPartitions())))
                .values()
                .mapPartitions(pieces -> new Stretches<>(pieces, (some, piece) -> piece.key.equals(some.get(0).key)))
                .map(Group::joined);
    }

    /** The row of the lowest seed, but with the least text that any row has in each column. */
    public Fields head() {
        return head;
    }

    /** By rising seed, with NaN for null. */
    public double[] numbers(String column) {
        return numbers[head.index(column)];
    }

    public Sample sample(String column) {
        return new Sample(numbers(column));
    }

    private static Iterator<Group> among(List<Fields> rows, String[] columns) {
        Map<String, List<Fields>> byKey = new HashMap<>();
        for (Fields row : rows) {
            StringBuilder key = new StringBuilder(row.text("setting_id"));
            for (String column : columns) {
                key.append(BETWEEN).append(row.text(column));
            }
            byKey.computeIfAbsent(key.toString(), unused -> new ArrayList<>()).add(row);
        }
        return byKey.entrySet().stream()
                .map(same -> gathered(same.getKey(), same.getValue()))
                .iterator();
    }

    private static Group gathered(String key, List<Fields> rows) {
        Fields head = rows.stream().reduce(Fields::withLeastTexts).orElseThrow();
        double[][] numbers = new double[head.size()][];
        Arrays.setAll(
                numbers,
                column -> head.get(column) instanceof String
                        ? new double[0]
                        : rows.stream().mapToDouble(row -> row.number(column)).toArray());
        return new Group(key, head, numbers);
    }

    private static Group joined(List<Group> pieces) {
        pieces.sort(Comparator.comparingLong(piece -> piece.head.count("seed")));
        Fields head =
                pieces.stream().map(Group::head).reduce(Fields::withLeastTexts).orElseThrow();
        double[][] numbers = new double[head.size()][];
        Arrays.setAll(
                numbers,
                column -> pieces.stream()
                        .flatMapToDouble(piece -> Arrays.stream(piece.numbers[column]))
                        .toArray());
        return new Group(pieces.get(0).key, head, numbers);
    }

    private static final class BySetting extends HashPartitioner {
        private static final long serialVersionUID = 1L;

        BySetting(int partitions) {
            super(partitions);
        }

        @Override
        public int getPartition(Object key) {
            return super.getPartition(((String) key).substring(0, ((String) key).indexOf(BETWEEN)));
        }
    }
}
