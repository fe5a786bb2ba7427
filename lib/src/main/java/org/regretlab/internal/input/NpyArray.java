package org.regretlab.internal.input;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;

/** NumPy's .npy format, versions 1 to 3: a Python dictionary that describes an array, then its raw entries. */
final class NpyArray {
    static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER = 10_000;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:\\[|['\"]([<>|=])(\\w+))");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,64})\\s*\\)");

    private NpyArray() {}

    static Matrix read(Request request, byte[] bytes) {
        if (bytes.length < 12 || !DataFiles.startsWith(bytes, MAGIC) || bytes[6] < 1 || bytes[6] > 3) {
            throw damaged(request, "it does not start as versions 1 to 3 do");
        }
        ByteBuffer buffer =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
        int length = bytes[6] == 1 ? Short.toUnsignedInt(buffer.getShort()) : buffer.getInt();
        if (length < 0 || length > buffer.remaining()) {
            throw damaged(request, "its header is cut short");
        }
        String header = new String(bytes, buffer.position(), Math.min(length, MAX_HEADER), StandardCharsets.ISO_8859_1);
        ByteBuffer data = buffer.position(buffer.position() + length).slice();

        Matcher type = field(request, TYPE, header);
        String code = Objects.requireNonNullElse(type.group(2), "record");
        data.order(">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        IntToDoubleFunction entry = entries(request, code, data);
        int[] shape = NumericArray.shape(
                request,
                Pattern.compile("\\d+")
                        .matcher(field(request, SHAPE, header).group(1))
                        .results()
                        .mapToLong(match -> Long.parseLong(match.group()))
                        .toArray());
        int rows = shape[0];
        int columns = shape[1];
        long expected = (long) rows * columns * Integer.parseInt(code.substring(1));
        if (data.remaining() != expected) {
            throw damaged(
                    request,
                    "a " + rows + "x" + columns + " array takes " + expected + " bytes, but it has "
                            + data.remaining());
        }
        boolean fortran = field(request, ORDER, header).group(1).equals("True");
        return NumericArray.read(
                request, rows, columns, (i, j) -> entry.applyAsDouble(fortran ? j * rows + i : i * columns + j));
    }

    private static IntToDoubleFunction entries(Request request, String code, ByteBuffer data) {
        return switch (code) {
            case "f8" -> i -> data.getDouble(8 * i);
            case "f4" -> i -> data.getFloat(4 * i);
            case "f2" -> i -> half(data.getShort(2 * i));
            case "i8" -> i -> (double) data.getLong(8 * i);
            case "i4" -> i -> data.getInt(4 * i);
            case "i2" -> i -> data.getShort(2 * i);
            case "i1" -> data::get;
            case "u8" -> i -> unsigned(data.getLong(8 * i));
            case "u4" -> i -> (double) Integer.toUnsignedLong(data.getInt(4 * i));
            case "u2" -> i -> Short.toUnsignedInt(data.getShort(2 * i));
            case "u1", "b1" -> i -> Byte.toUnsignedInt(data.get(i));
            case "c8", "c16", "c32" ->
                throw request.fault("the array is complex. If its imaginary part is zero, save array.real");
            case "record" ->
                throw request.fault("the array has named fields. Save numpy.column_stack of the fields that you need");
            default ->
                throw request.fault(
                        "the array's type " + Request.quoted(code) + " is not read. Save array.astype(float)");
        };
    }

    /** The double nearest to an unsigned 64-bit integer. The lowest bit is kept so that it rounds once. */
    static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
    }

    /** IEEE 754 binary16. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double size;
        if (exponent == 31) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        }
        return bits < 0 ? -size : size;
    }

    private static Matcher field(Request request, Pattern pattern, String header) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw damaged(request, "its header does not give the type, order and shape");
        }
        return matcher;
    }

    private static InputException damaged(Request request, String cause) {
        return request.fault("the .npy data is damaged: " + cause + ". Save one array again with numpy.save");
    }
}
