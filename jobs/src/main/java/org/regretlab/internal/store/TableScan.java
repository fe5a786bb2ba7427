package org.regretlab.internal.store;

import java.io.IOException;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.table.Fields;

/**
 * Reads a table's rows in Spark's tasks, a file each, in their order. The analysis and the report use this and not a Dataset,
 * since Spark SQL takes longer to start than a small sweep takes to run.
 */
final class TableScan implements Iterator<Fields> {
    private final Path file;
    private final ParquetFileReader parquet;
    private final MessageType schema;
    private @Nullable RecordReader<Fields> rowGroup;
    private long left;
    private long leftInRowGroup;

    private TableScan(Path file, Configuration hadoop, List<String> columns) {
        this.file = file;
        this.parquet = open(file, hadoop);
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> Disk.attempt("read", file, () -> {
            parquet.close();
            return file;
        }));
        MessageType whole = parquet.getFileMetaData().getSchema();
        this.schema = new MessageType(
                whole.getName(),
                whole.getFields().stream()
                        .filter(column -> columns.isEmpty() ? column.isPrimitive() : columns.contains(column.getName()))
                        .toList());
        parquet.setRequestedSchema(schema);
        this.left = parquet.getRecordCount();
    }

    /** @param columns those to read, or none for all but maps */
    static JavaRDD<Fields> rows(JavaSparkContext spark, List<Path> files, List<String> columns) {
        SerializableConfiguration hadoop = new SerializableConfiguration(spark.hadoopConfiguration());
        return spark.parallelize(
                        files.stream().map(file -> file.toUri().toString()).toList(), files.size())
                .flatMap(file -> new TableScan(new Path(URI.create(file)), hadoop.value(), columns));
    }

    static ParquetFileReader open(Path file, Configuration hadoop) {
        return Disk.attempt("read", file, () -> {
            try {
                return ParquetFileReader.open(
                        HadoopInputFile.fromPath(file, hadoop),
                        HadoopReadOptions.builder(hadoop).build());
            } catch (RuntimeException notParquet) {
                throw new IOException(
                        "it is damaged. Run the sweep again: that rewrites the tables from the kept results",
                        notParquet);
            }
        });
    }

    @Override
    public boolean hasNext() {
        return left > 0;
    }

    @Override
    public Fields next() {
        if (left == 0) {
            throw new NoSuchElementException();
        }
        while (rowGroup == null || leftInRowGroup == 0) {
            PageReadStore pages = Disk.attempt("read", file, parquet::readNextRowGroup);
            rowGroup = new ColumnIOFactory().getColumnIO(schema).getRecordReader(pages, new ParquetFields(schema));
            leftInRowGroup = pages.getRowCount();
        }
        left--;
        leftInRowGroup--;
        return rowGroup.read();
    }
}
