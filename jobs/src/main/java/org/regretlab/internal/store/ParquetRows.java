package org.regretlab.internal.store;

import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.regretlab.internal.table.Column;
import org.regretlab.internal.table.Table;

/** A table's columns and rows in Parquet's terms. */
final class ParquetRows<T> extends WriteSupport<T> {
    private final Table<T> table;

    @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite first.
    private RecordConsumer out;

    ParquetRows(Table<T> table) {
        this.table = table;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is not in Spark 3.5's Parquet.
    public WriteContext init(Configuration hadoop) {
        return new WriteContext(new MessageType(table.name(), columns(table)), Map.of());
    }

    static List<Type> columns(Table<?> table) {
        return table.columns().stream()
                .map(column -> type(column.name(), column.type()))
                .toList();
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
        out = consumer;
    }

    @Override
    public void write(T row) {
        out.startMessage();
        for (int i = 0; i < table.columns().size(); i++) {
            Column<T> column = table.columns().get(i);
            Object value = column.of(row);
            if (value != null) {
                field(column.name(), i, column.type(), value);
            }
        }
        out.endMessage();
    }

    private void field(String name, int index, Column.Type type, Object value) {
        out.startField(name, index);
        switch (type) {
            case TEXT -> out.addBinary(Binary.fromConstantByteArray(((String) value).getBytes(StandardCharsets.UTF_8)));
            case BOOLEAN -> out.addBoolean((Boolean) value);
            case INT -> out.addInteger((Integer) value);
            case LONG -> out.addLong((Long) value);
            case DOUBLE -> out.addDouble((Double) value);
            case MAP -> map((Map<?, ?>) value, Column.Type.TEXT);
            case NUMBER_MAP -> map((Map<?, ?>) value, Column.Type.DOUBLE);
        }
        out.endField(name, index);
    }

    private void map(Map<?, ?> map, Column.Type values) {
        out.startGroup();
        if (!map.isEmpty()) {
            out.startField("key_value", 0);
            map.forEach((key, value) -> {
                out.startGroup();
                field("key", 0, Column.Type.TEXT, key);
                field("value", 1, values, value);
                out.endGroup();
            });
            out.endField("key_value", 0);
        }
        out.endGroup();
    }

    private static Type type(String name, Column.Type type) {
        return switch (type) {
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY).as(stringType()).named(name);
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
            case INT -> Types.optional(PrimitiveTypeName.INT32).named(name);
            case LONG -> Types.optional(PrimitiveTypeName.INT64).named(name);
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case MAP -> mapOf(Column.Type.TEXT, name);
            case NUMBER_MAP -> mapOf(Column.Type.DOUBLE, name);
        };
    }

    private static Type mapOf(Column.Type values, String name) {
        return Types.optionalMap()
                .key(PrimitiveTypeName.BINARY)
                .as(stringType())
                .value(type("value", values))
                .named(name);
    }
}
