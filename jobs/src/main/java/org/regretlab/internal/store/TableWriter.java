package org.regretlab.internal.store;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.io.OutputFile;
import org.regretlab.internal.table.Table;

/** Writes one Parquet file. With this, one pass over the results writes all three tables, where Spark SQL would take three. */
public final class TableWriter<T> implements AutoCloseable {
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private final Path file;
    private final ParquetWriter<T> parquet;

    TableWriter(Table<T> table, Path file, Configuration hadoop) {
        this.file = file;
        this.parquet = Disk.attempt(
                "write",
                file,
                () -> new Builder<>(HadoopOutputFile.fromPath(file, hadoop), table)
                        .withConf(hadoop)
                        .withCompressionCodec(CompressionCodecName.SNAPPY)
                        .withRowGroupSize(ROW_GROUP_BYTES)
                        .withDictionaryEncoding("cumulative_cost", false)
                        .withDictionaryEncoding("regret", false)
                        .build());
    }

    public void write(T row) {
        Disk.attempt("write", file, () -> {
            parquet.write(row);
            return row;
        });
    }

    @Override
    public void close() {
        Disk.attempt("write", file, () -> {
            parquet.close();
            return file;
        });
    }

    private static final class Builder<T> extends ParquetWriter.Builder<T, Builder<T>> {
        private final Table<T> table;

        Builder(OutputFile file, Table<T> table) {
            super(file);
            this.table = table;
        }

        @Override
        protected Builder<T> self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Its successor is not in Spark 3.5's Parquet.
        protected WriteSupport<T> getWriteSupport(Configuration hadoop) {
            return new ParquetRows<>(table);
        }
    }
}
