package org.regretlab.internal.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.filter2.predicate.Operators.BinaryColumn;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.Type;

/** Finds a few rows by the start of an id with Parquet's own reader, in a fraction of the time that Spark takes to start. */
final class RowLookup {
    private RowLookup() {}

    /** Up to {@code most} rows. Each has the text of every cell that is not null, and a map's under {@code column.key}. */
    static List<Map<String, String>> find(
            List<Path> files, Configuration hadoop, String column, String prefix, int most) {
        BinaryColumn id = FilterApi.binaryColumn(column);
        FilterPredicate starts = FilterApi.and(
                FilterApi.gtEq(id, Binary.fromString(prefix)), FilterApi.lt(id, Binary.fromString(prefix + "~")));
        List<Map<String, String>> rows = new ArrayList<>();
        for (Path file : files) {
            Disk.attempt("read", file, () -> {
                try (ParquetReader<Group> reader = ParquetReader.builder(new GroupReadSupport(), file)
                        .withConf(hadoop)
                        .withFilter(FilterCompat.get(starts))
                        .build()) {
                    for (Group row; rows.size() < most && (row = reader.read()) != null; ) {
                        rows.add(cells(row));
                    }
                }
                return file;
            });
        }
        return rows;
    }

    private static Map<String, String> cells(Group row) {
        Map<String, String> cells = new HashMap<>();
        for (int i = 0; i < row.getType().getFieldCount(); i++) {
            Type column = row.getType().getType(i);
            if (row.getFieldRepetitionCount(i) == 0) {
                continue;
            }
            if (column.isPrimitive()) {
                cells.put(column.getName(), row.getValueToString(i, 0));
                continue;
            }
            Group map = row.getGroup(i, 0);
            for (int j = 0; j < map.getFieldRepetitionCount(0); j++) {
                Group entry = map.getGroup(0, j);
                cells.put(column.getName() + "." + entry.getString(0, 0), entry.getValueToString(1, 0));
            }
        }
        return cells;
    }
}
