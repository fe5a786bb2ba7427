package org.regretlab.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.regretlab.api.InputException;
import org.regretlab.internal.text.Numbers;

/**
 * Cuts one variable out of a level 5 MAT-file, and checks its checksum and every length in it. The MAT library takes
 * memory for whatever lengths a file states, so it is given only what has passed here.
 */
final class MatElements {
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int BYTES = 2;
    private static final int DOUBLES = 9;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int OPAQUE_CLASS = 17;
    private static final int LAST_CONTAINER_CLASS = 3;
    private static final int SPARSE_CLASS = 5;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_PARTS = 200_000;

    /** Enough of a variable to hold its flags, dimensions and name. */
    private static final int HEAD = 1024;

    private record Element(int type, ByteBuffer data) {}

    private final Request request;
    private final byte[] bytes;
    private final ByteOrder order;
    private final Map<String, Element> variables = new LinkedHashMap<>();
    private int parts;

    MatElements(Request request, byte[] bytes) throws IOException {
        this.request = request;
        this.bytes = bytes;
        this.order = bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        for (ByteBuffer file = ByteBuffer.wrap(bytes).order(order).position(HEADER); file.hasRemaining(); ) {
            Element element = next(file);
            ByteBuffer head = ByteBuffer.wrap(open(element, HEAD)).order(order).position(TAG);
            if (arrayClass(next(head)) != OPAQUE_CLASS) {
                next(head);
            }
            String name = StandardCharsets.ISO_8859_1.decode(next(head).data).toString();
            // The data behind MATLAB's objects is a variable with no name.
            if (!name.isEmpty()) {
                variables.put(name, element);
            }
        }
    }

    /** The header ends with the version, 0x0100, and two letters that tell the byte order. */
    static boolean hasHeader(byte[] bytes) {
        return bytes.length >= HEADER
                && Set.of("\0\1IM", "\1\0MI").contains(new String(bytes, HEADER - 4, 4, StandardCharsets.ISO_8859_1));
    }

    List<String> names() {
        return List.copyOf(variables.keySet());
    }

    /** An uncompressed MAT-file with this variable alone. */
    byte[] extract(String name) throws IOException {
        Element element = Objects.requireNonNull(variables.get(name));
        long size = TAG
                + Integer.toUnsignedLong(
                        ByteBuffer.wrap(open(element, TAG)).order(order).getInt(4));
        request.checkUnpacked(size);
        byte[] file = Arrays.copyOf(Arrays.copyOf(bytes, HEADER), HEADER + (int) size);
        Arrays.fill(file, HEADER - 12, HEADER - 4, (byte) 0); // where the objects' data was
        try (InputStream in = stream(element)) {
            require(in.readNBytes(file, HEADER, (int) size) == size && in.read() < 0);
        }
        Element variable = next(ByteBuffer.wrap(file).order(order).position(HEADER));
        require(variable.type == MATRIX);
        check(variable.data, 0);
        return file;
    }

    private void check(ByteBuffer array, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw tooIntricate();
        }
        List<Element> fields = new ArrayList<>();
        int lastTag = 0;
        while (array.hasRemaining()) {
            lastTag = array.position();
            fields.add(next(array));
        }
        if (holdsBytesAsDoubles(fields)) {
            array.putInt(lastTag, array.getInt(lastTag) - DOUBLES + BYTES);
        }
        int children = 0;
        for (Element field : fields) {
            if (field.type == MATRIX) {
                children++;
                check(field.data, depth + 1);
            }
        }
        if (!fields.isEmpty() && arrayClass(fields.get(0)) <= LAST_CONTAINER_CLASS) {
            double entries = 1;
            for (ByteBuffer dimensions = fields.get(1).data; dimensions.hasRemaining(); ) {
                entries *= (double) Integer.toUnsignedLong(dimensions.getInt());
            }
            require(entries <= Math.max(children, 1));
        }
    }

    /**
     * MATLAB tags the values of a sparse logical as doubles, but stores a byte for each. Its fields are the flags, the
     * dimensions, the name, the row of each value, the start of each column, and the values.
     */
    private static boolean holdsBytesAsDoubles(List<Element> fields) {
        return fields.size() == 6
                && arrayClass(fields.get(0)) == SPARSE_CLASS
                && (fields.get(0).data.getInt(0) & LOGICAL_FLAG) != 0
                && fields.get(5).type == DOUBLES
                && fields.get(5).data.capacity() <= fields.get(3).data.capacity() / Integer.BYTES;
    }

    private Element next(ByteBuffer buffer) throws IOException {
        if (++parts > MAX_PARTS) {
            throw tooIntricate();
        }
        int first = buffer.getInt();
        boolean small = first >>> 16 != 0;
        int type = first & 0xffff;
        int length = small ? first >>> 16 : buffer.getInt();
        require(length >= 0 && length <= (small ? Math.min(4, buffer.remaining()) : buffer.remaining()));
        Element element =
                new Element(type, buffer.slice(buffer.position(), length).order(order));
        int padding = small ? 4 - length : type == COMPRESSED ? 0 : -length & 7;
        buffer.position(Math.min(buffer.limit(), buffer.position() + length + padding));
        return element;
    }

    private byte[] open(Element element, int length) throws IOException {
        try (InputStream in = stream(element)) {
            return in.readNBytes(length);
        }
    }

    /** A variable's bytes, from its tag on. */
    private InputStream stream(Element element) throws IOException {
        require(element.type == MATRIX || element.type == COMPRESSED);
        int start = element.data.arrayOffset();
        int length = element.data.capacity();
        return element.type == MATRIX
                ? new ByteArrayInputStream(bytes, start - TAG, length + TAG)
                : new InflaterInputStream(new ByteArrayInputStream(bytes, start, length));
    }

    private static int arrayClass(Element flags) {
        return flags.data.getInt(0) & 0xff;
    }

    private InputException tooIntricate() {
        return request.fault("it has more than " + Numbers.grouped(MAX_PARTS) + " parts or " + MAX_DEPTH
                + " levels, which is the limit. Save the matrix in a file of its own");
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("An element's type or length is wrong");
        }
    }
}
