package org.regretlab.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.regretlab.internal.text.Hashes;
import org.xerial.snappy.Snappy;

/**
 * One commit: an Avro file of entries, in Snappy blocks that each carry a checksum. What is torn or damaged counts as never
 * computed, which is why a commit needs no rename.
 *
 * <p>Avro's own reader believes the header and every length, which no checksum covers, and stops at the first bad block. So the
 * blocks are found here, by the marker that ends each.
 *
 * @param entries those of the sound blocks
 */
record JournalFile(List<JournalEntry> entries, boolean damaged) {
    static byte[] of(List<byte[]> encoded) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataFileWriter<GenericRecord> file = new DataFileWriter<>(new GenericDatumWriter<>(EntryCodec.SCHEMA))) {
            file.setCodec(CodecFactory.snappyCodec()).create(EntryCodec.SCHEMA, bytes);
            for (byte[] entry : encoded) {
                file.appendEncoded(ByteBuffer.wrap(entry));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static JournalFile read(byte[] file) {
        // Without its native library every block would look damaged.
        Objects.requireNonNull(
                CodecFactory.snappyCodec(),
                "Cannot load Snappy: its library is unpacked into java.io.tmpdir, which must be writable");
        int start;
        EntryCodec codec;
        try {
            start = headerLength(file);
            codec = new EntryCodec(schema(file));
        } catch (IOException | RuntimeException header) {
            return new JournalFile(List.of(), true);
        }
        String text = new String(file, StandardCharsets.ISO_8859_1);
        String marker = text.substring(start - DataFileConstants.SYNC_SIZE, start);
        List<JournalEntry> entries = new ArrayList<>();
        boolean damaged = start == file.length;
        while (start < file.length) {
            int found = text.indexOf(marker, start);
            int end = found < 0 ? file.length : found;
            try {
                entries.addAll(codec.decodeAll(block(file, start, end)));
            } catch (IOException | RuntimeException block) {
                damaged = true;
            }
            start = end + marker.length();
        }
        return new JournalFile(entries, damaged || start > file.length);
    }

    /** It allocates nothing, so a wrong length in the header cannot fill the heap. */
    private static int headerLength(byte[] file) throws IOException {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(file, null);
        in.skipFixed(DataFileConstants.MAGIC.length);
        GenericDatumReader.skip(Schema.createMap(Schema.create(Schema.Type.BYTES)), in);
        in.skipFixed(DataFileConstants.SYNC_SIZE);
        return file.length - in.inputStream().available();
    }

    private static Schema schema(byte[] file) throws IOException {
        try (DataFileStream<?> header =
                new DataFileStream<>(new ByteArrayInputStream(file), new GenericDatumReader<>())) {
            return header.getSchema();
        }
    }

    /** A block is a count, a length, the compressed records, and their checksum. */
    private static byte[] block(byte[] file, int start, int end) throws IOException {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(file, start, end - start, null);
        in.readLong();
        long length = in.readLong();
        int from = end - in.inputStream().available();
        int sum = end - Integer.BYTES;
        if (length != end - from || sum <= from || !Snappy.isValidCompressedBuffer(file, from, sum - from)) {
            throw new IOException("not a whole block");
        }
        byte[] records = Snappy.uncompress(Arrays.copyOfRange(file, from, sum));
        if (!Hashes.crc32(records).equals(HexFormat.of().formatHex(file, sum, end))) {
            throw new IOException("a wrong checksum");
        }
        return records;
    }
}
