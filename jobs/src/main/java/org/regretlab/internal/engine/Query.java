package org.regretlab.internal.engine;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.internal.analysis.QuerySession;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.internal.text.OneLine;

/** A user's SQL on a folder's tables, with its answer as plain Java values. */
public final class Query {
    /** Below so many, a query takes longer to compile and to spread than to run. */
    private static final long FEW_RUNS = 10_000;

    private final SparkSession spark;
    private final Dataset<Row> answer;

    /**
     * Checks and plans a query.
     *
     * @param folders each by the start of its tables' names, in lower case
     * @throws InputException if the query is wrong
     */
    public Query(Sessions session, Map<String, ResultFolder> folders, String query) {
        spark = session.sql().newSession();
        boolean small =
                folders.values().stream().allMatch(folder -> folder.manifest().runs() < FEW_RUNS);
        if (small) {
            QuerySession.interpret(spark);
        }
        Map<String, Supplier<Dataset<Row>>> tables = new LinkedHashMap<>();
        folders.forEach((prefix, folder) ->
                folder.tableNames().forEach(table -> tables.put(prefix + table, () -> folder.table(spark, table))));
        // A table is read through to verify it, so the others are left out. A query that names none may list them.
        List<String> words = List.of(query.toLowerCase(Locale.ROOT).split("\\W+", -1));
        boolean namesSome = words.stream().anyMatch(tables::containsKey);
        tables.forEach((name, table) -> {
            if (!namesSome || words.contains(name)) {
                // A view of the bare files would accept INSERT OVERWRITE.
                Dataset<Row> view = table.get().select("*");
                // In one partition it needs no shuffle.
                (small ? view.coalesce(1) : view).createOrReplaceTempView(name);
            }
        });
        try {
            answer = spark.sql(query);
        } catch (Exception fault) { // Spark throws its checked exceptions undeclared.
            throw explained(fault, ". The tables are " + String.join(", ", tables.keySet()));
        }
    }

    public List<String> columns() {
        return List.of(answer.columns());
    }

    /** Gives the rows in order, holding one partition at a time. */
    public void forEach(Consumer<List<@Nullable Object>> action) {
        try {
            QuerySession.runJobs(
                    spark, () -> answer.toLocalIterator().forEachRemaining(row -> action.accept(values(row))));
        } catch (UncheckedIOException output) {
            throw output;
        } catch (Exception fault) {
            throw explained(fault, "");
        }
    }

    private static RuntimeException explained(Exception fault, String hint) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            // SQL's states 22 and 42 are faults in the data that a query makes, such as a division by zero, and in its
            // text.
            if (cause instanceof AnalysisException
                    || (cause instanceof SparkThrowable known
                            && String.valueOf(known.getSqlState()).matches("[24]2..."))) {
                String why = String.valueOf(cause.getMessage())
                        .split(";\n|\n\n", 2)[0]
                        .strip();
                return new InputException("Cannot run the query: " + why + (why.contains("TABLE_OR_VIEW") ? hint : ""));
            }
        }
        return new IllegalStateException("Cannot run the query: " + OneLine.of(fault), fault);
    }

    private static List<@Nullable Object> values(Row row) {
        StructField[] fields = row.schema().fields();
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < fields.length; i++) {
            values.add(plain(row.get(i), fields[i].dataType()));
        }
        return values;
    }

    /** Spark gives maps and arrays as Scala's, and only a row can convert them. */
    private static @Nullable Object plain(@Nullable Object value, DataType type) {
        if (value == null) {
            return null;
        }
        if (type instanceof ArrayType array) {
            List<@Nullable Object> items = new ArrayList<>();
            RowFactory.create(value).getList(0).forEach(item -> items.add(plain(item, array.elementType())));
            return items;
        }
        Map<String, @Nullable Object> entries = type instanceof MapType ? new TreeMap<>() : new LinkedHashMap<>();
        if (type instanceof MapType map) {
            RowFactory.create(value)
                    .getJavaMap(0)
                    .forEach((key, item) -> entries.put(String.valueOf(key), plain(item, map.valueType())));
            return entries;
        }
        if (type instanceof StructType struct) {
            for (int i = 0; i < struct.fields().length; i++) {
                entries.put(struct.fields()[i].name(), plain(((Row) value).get(i), struct.fields()[i].dataType()));
            }
            return entries;
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value;
    }
}
