package org.regretlab.internal.analysis;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.store.Manifest;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.internal.sweep.write.ResolvedEntry;
import org.regretlab.internal.table.CurveRow;
import org.regretlab.internal.table.RunRow;
import org.regretlab.internal.table.ScenarioRow;
import org.regretlab.internal.table.Table;
import org.regretlab.internal.text.Json;

/**
 * A folder's tables as a {@link Selection} sees them. For another comparator or fewer horizons, and for a folder of an earlier
 * release, the derived ones are made anew from {@code runs}. The folder stays as it is.
 */
public final class SelectedTables implements AutoCloseable {
    private final SparkSession spark;
    private final ResultFolder folder;
    private final Selection selection;
    /** Each derived row as JSON, beside its table's name. Spark takes no Java map in a row, but reads one from JSON. */
    private final @Nullable JavaRDD<List<String>> derived;

    public SelectedTables(SparkSession spark, ResultFolder folder, Selection selection) {
        this.spark = spark;
        this.folder = folder;
        this.selection = selection;
        boolean current = List.of(folder.table(spark, SummaryRow.TABLE.name()).columns())
                .containsAll(SummaryRow.TABLE.columnNames());
        this.derived = current && selection.fromHorizon() == 0 && !selection.changesComparator(manifest())
                ? null
                : Analysis.of(runs())
                        .flatMap(setting -> Stream.of(
                                        json(SummaryRow.TABLE, setting.summary()),
                                        json(ComparisonRow.TABLE, setting.comparisons()),
                                        json(ScalingRow.TABLE, setting.scaling()))
                                .flatMap(List::stream)
                                .iterator())
                        .persist(StorageLevel.MEMORY_AND_DISK());
    }

    public Manifest manifest() {
        return folder.manifest();
    }

    public Dataset<Row> read(Table<?> table) {
        String name = table.name();
        if (name.equals(RunRow.TABLE.name())) {
            return runs();
        }
        Dataset<Row> stored = folder.table(spark, table);
        if (name.equals(CurveRow.TABLE.name()) && selection.changesComparator(manifest())) {
            // No other comparator's curve is in the tables.
            return stored.withColumn("regret", lit(null).cast("double")).withColumn("regret_prefix", col("regret"));
        }
        if (derived == null
                || Analysis.TABLES.stream().noneMatch(own -> own.name().equals(name))) {
            return stored;
        }
        JavaRDD<String> rows = derived.filter(row -> row.get(0).equals(name)).map(row -> row.get(1));
        return spark.read()
                .schema(stored.schema())
                .option("mode", "FAILFAST")
                .json(spark.createDataset(rows.rdd(), Encoders.STRING()));
    }

    @Override
    public void close() {
        if (derived != null) {
            derived.unpersist(false);
        }
    }

    private Dataset<Row> runs() {
        Dataset<Row> runs =
                folder.table(spark, RunRow.TABLE).where(col("horizon").geq(selection.fromHorizon()));
        String name =
                selection.comparatorIn(manifest()).map(ResolvedEntry::type).orElse("");
        return Comparators.all().stream()
                .filter(type -> type.name().equals(name) && selection.changesComparator(manifest()))
                .findFirst()
                .map(type -> runs.join(
                                folder.table(spark, ScenarioRow.TABLE).select("scenario_id", type.noteColumn()),
                                "scenario_id")
                        .withColumn("regret", col(type.regretColumn()))
                        .withColumn(
                                "regret_note",
                                when(
                                        col("regret").isNull(),
                                        coalesce(col(type.noteColumn()), lit(name + " does not apply to every label"))))
                        .withColumn("comparator_converged", lit(null).cast("boolean")))
                .orElse(runs);
    }

    private static <T> List<List<String>> json(Table<T> table, List<T> rows) {
        return rows.stream()
                .map(row -> {
                    Map<String, @Nullable Object> cells = new HashMap<>();
                    table.columns().forEach(column -> cells.put(column.name(), column.of(row)));
                    return List.of(table.name(), Json.of(cells));
                })
                .toList();
    }
}
