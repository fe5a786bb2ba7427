package org.regretlab.internal.analysis;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.regretlab.internal.table.Table;

/**
 * Derives the tables from {@code runs}. One shuffle brings each setting's runs to one task in a fixed order, so that no
 * number depends on how the runs were partitioned. A task holds one setting at a time.
 */
public final class Analysis {
    /** Each partition becomes a file of each table. */
    private static final int MOST_PARTITIONS = 8;

    /** The tables that are derived. */
    public static final List<Table<?>> TABLES = List.of(SummaryRow.TABLE, ComparisonRow.TABLE, ScalingRow.TABLE);

    /** The rows of one setting. They cannot be shuffled or collected, only written where they are. */
    public record Derived(List<SummaryRow> summary, List<ComparisonRow> comparisons, List<ScalingRow> scaling) {}

    private Analysis() {}

    public static JavaRDD<Derived> of(Dataset<Row> runs) {
        return runs.select(SettingReader.columns())
                .repartition(Math.max(1, Math.min(MOST_PARTITIONS, runs.inputFiles().length)), col("setting_id"))
                .sortWithinPartitions("setting_id", "horizon", "config_id", "seed")
                .toJavaRDD()
                .mapPartitions(SettingReader::new)
                .map(setting -> new Derived(SummaryRow.of(setting), ComparisonRow.of(setting), ScalingRow.of(setting)));
    }
}
