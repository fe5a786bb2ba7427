package org.regretlab.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.table.Fields;

/** Makes rows of the values that Parquet reads. */
final class ParquetFields extends RecordMaterializer<Fields> {
    private final String[] columns;
    private final List<Converter> converters = new ArrayList<>();
    private @Nullable Object[] values = {};

    /** @param schema with no maps */
    ParquetFields(MessageType schema) {
        this.columns = schema.getFields().stream().map(Type::getName).toArray(String[]::new);
        for (int i = 0; i < columns.length; i++) {
            converters.add(new Value(
                    i, schema.getType(i).asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY));
        }
    }

    @Override
    public Fields getCurrentRecord() {
        return new Fields(columns, values);
    }

    @Override
    public GroupConverter getRootConverter() {
        return new GroupConverter() {
            @Override
            public Converter getConverter(int column) {
                return converters.get(column);
            }

            @Override
            public void start() {
                values = new Object[columns.length];
            }

            @Override
            public void end() {}
        };
    }

    private final class Value extends PrimitiveConverter {
        private final int column;
        private final boolean text;
        private String[] texts = {};

        Value(int column, boolean text) {
            this.column = column;
            this.text = text;
        }

        /** A text that repeats is decoded once. */
        @Override
        public boolean hasDictionarySupport() {
            return text;
        }

        @Override
        public void setDictionary(Dictionary dictionary) {
            texts = new String[dictionary.getMaxId() + 1];
            Arrays.setAll(texts, id -> dictionary.decodeToBinary(id).toStringUsingUTF8());
        }

        @Override
        public void addValueFromDictionary(int id) {
            values[column] = texts[id];
        }

        @Override
        public void addBinary(Binary value) {
            values[column] = value.toStringUsingUTF8();
        }

        @Override
        public void addBoolean(boolean value) {
            values[column] = value;
        }

        @Override
        public void addInt(int value) {
            values[column] = value;
        }

        @Override
        public void addLong(long value) {
            values[column] = value;
        }

        @Override
        public void addDouble(double value) {
            values[column] = value;
        }
    }
}
