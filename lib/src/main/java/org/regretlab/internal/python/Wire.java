package org.regretlab.internal.python;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.regretlab.api.Matrix;

/**
 * The pipes to a worker; {@code regretlab_wire.py} is their other end. All is little-endian.
 *
 * <p>A frame to the worker is four ints, which are a code, a handle, a step and a count, and then so many bare doubles, or a value
 * if the count is −1. A value is a letter for its kind, then 64-bit sizes, then its content.
 *
 * <p>A message from the worker starts with one of three bytes, none of which is printable. Any other starts the last words of a
 * dying process. A frame is answered by {@link #DONE} or {@link #FAULT}, after any number of questions. While the worker waits
 * for the answer to a question, it serves other frames.
 */
final class Wire {
    /** Its value is a list that starts with what is wanted. */
    static final int REQUEST = 0;

    static final int ANSWER = 1;
    /** Says why a question has no answer. */
    static final int REFUSAL = 2;

    /** The worker's processor time follows, and then the result. */
    static final int DONE = 1;

    static final int FAULT = 2;
    /** Its value is a list that starts with what is asked. */
    static final int QUESTION = 3;

    /** The frames that are sent at every step, and so are bare doubles. */
    enum Method {
        ACT,
        END,
        FEATURES,
        STEP,
        MOVE,
        JACOBIANS,
        VALUE,
        GRADIENT,
        METRICS,
        REACT,
        APPLY,
        SLOPES;

        @SuppressWarnings("EnumOrdinal")
        int code() {
            return REFUSAL + 1 + ordinal();
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Python's None. */
    static final Object NONE = Optional.empty();

    private final InputStream in;
    private final OutputStream out;
    private final ByteBuffer incoming = ByteBuffer.allocate(8192).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer outgoing = ByteBuffer.allocate(8192).order(ByteOrder.LITTLE_ENDIAN);

    Wire(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    /** Sends bare doubles or a value. */
    void send(int code, int handle, int t, Object content) throws IOException {
        room(4 * Integer.BYTES).putInt(code).putInt(handle).putInt(t);
        if (content instanceof double[] numbers) {
            outgoing.putInt(numbers.length);
            writeNumbers(numbers);
        } else {
            outgoing.putInt(-1);
            writeValue(content);
        }
        flush();
    }

    private void writeNumbers(double[] numbers) throws IOException {
        for (double number : numbers) {
            room(Double.BYTES).putDouble(number);
        }
    }

    private void writeValue(Object value) throws IOException {
        if (value instanceof Double number) {
            writeHead('d', Double.doubleToRawLongBits(number));
        } else if (value instanceof Number whole) {
            writeHead('i', whole.longValue());
        } else if (value instanceof Boolean flag) {
            writeHead('b', flag ? 1 : 0);
        } else if (value instanceof String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            writeHead('s', bytes.length);
            drain();
            out.write(bytes);
        } else if (value instanceof Matrix matrix) {
            writeHead('m', matrix.rows());
            room(Long.BYTES).putLong(matrix.columns());
            writeNumbers(matrix.toArray());
        } else if (value instanceof List<?> items) {
            writeHead('l', items.size());
            for (Object item : items) {
                writeValue(item);
            }
        } else {
            room(1).put((byte) 'n');
        }
    }

    void flush() throws IOException {
        drain();
        out.flush();
    }

    /** The first byte of a reply, or −1 at the end of the pipe. */
    int readTag() throws IOException {
        return in.read();
    }

    double readNumber() throws IOException {
        return read(Double.BYTES).getDouble();
    }

    double[] readNumbers(double[] numbers) throws IOException {
        for (int i = 0; i < numbers.length; ) {
            ByteBuffer part = read(Math.min((numbers.length - i) * Double.BYTES, incoming.capacity()));
            while (part.hasRemaining()) {
                numbers[i++] = part.getDouble();
            }
        }
        return numbers;
    }

    /** A Double, Long, Boolean, String, double[], Matrix, List or {@link #NONE}. */
    Object readValue() throws IOException {
        byte kind = read(1).get();
        if (kind == 'n') {
            return NONE;
        }
        long head = read(Long.BYTES).getLong();
        return switch (kind) {
            case 'd' -> Double.valueOf(Double.longBitsToDouble(head));
            case 'i' -> Long.valueOf(head);
            case 'b' -> Boolean.valueOf(head != 0);
            case 's' -> new String(in.readNBytes((int) head), StandardCharsets.UTF_8);
            case 'v' -> readNumbers(new double[(int) head]);
            case 'm' -> {
                int columns = (int) read(Long.BYTES).getLong();
                yield Matrix.ofRowMajor((int) head, columns, readNumbers(new double[(int) head * columns]));
            }
            default -> readList((int) head);
        };
    }

    /** A list of pairs of a name and a value, in its order. */
    static Map<String, Object> pairs(Object value) {
        Map<String, Object> map = new LinkedHashMap<>();
        ((List<?>) value).forEach(pair -> map.put((String) ((List<?>) pair).get(0), ((List<?>) pair).get(1)));
        return map;
    }

    private List<Object> readList(int size) throws IOException {
        List<Object> items = new ArrayList<>();
        while (items.size() < size) {
            items.add(readValue());
        }
        return items;
    }

    private ByteBuffer read(int bytes) throws IOException {
        if (in.readNBytes(incoming.array(), 0, bytes) < bytes) {
            throw new EOFException();
        }
        return incoming.clear().limit(bytes);
    }

    private void writeHead(char kind, long head) throws IOException {
        room(1 + Long.BYTES).put((byte) kind).putLong(head);
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (outgoing.remaining() < bytes) {
            drain();
        }
        return outgoing;
    }

    private void drain() throws IOException {
        out.write(outgoing.array(), 0, outgoing.position());
        outgoing.clear();
    }
}
