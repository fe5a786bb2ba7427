package org.regretlab.internal.store;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Opens a table's files as a Dataset. It reads their columns on the driver, where Spark would start a job to find them. */
final class TableReader {
    private static final Pattern PATTERN_MARK = Pattern.compile("[{}\\[\\]*?\\\\]");

    private TableReader() {}

    static Dataset<Row> read(SparkSession spark, List<Path> files) {
        List<Type> columns = columns(files.get(0), spark.sparkContext().hadoopConfiguration());
        DataFrameReader reader = spark.read()
                .schema(DataTypes.createStructType(columns.stream()
                        .map(column -> DataTypes.createStructField(column.getName(), type(column), true))
                        .toList()))
                // Spark would take a path with [ or { for a pattern, and Hadoop cannot escape one that has a colon too.
                .option("__globPaths__", false);
        String[] paths = files.stream().map(Path::toString).toArray(String[]::new);
        // Even so, given n paths that look like patterns, Spark reads each of them n times.
        return PATTERN_MARK.matcher(paths[0]).find()
                ? Stream.of(paths)
                        .map(path -> reader.parquet(path))
                        .reduce(Dataset::union)
                        .orElseThrow()
                : reader.parquet(paths);
    }

    private static List<Type> columns(Path file, Configuration hadoop) {
        return Disk.attempt("read", file, () -> {
            try (ParquetFileReader reader = TableScan.open(file, hadoop)) {
                return reader.getFileMetaData().getSchema().getFields();
            }
        });
    }

    /** The inverse of {@link ParquetRows}. */
    private static DataType type(Type column) {
        if (!column.isPrimitive()) {
            return DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType);
        }
        return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> DataTypes.BooleanType;
            case INT32 -> DataTypes.IntegerType;
            case INT64 -> DataTypes.LongType;
            case DOUBLE -> DataTypes.DoubleType;
            default -> DataTypes.StringType;
        };
    }
}
