package org.regretlab.internal.sweep.write;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.SortedMap;
import java.util.TreeMap;
import org.regretlab.api.Matrix;
import org.regretlab.internal.sweep.grid.AxisValue;
import org.regretlab.internal.sweep.grid.Grid;

/**
 * The matrices and series that a result folder keeps as files. Each holds the values that were read, so that no later
 * guess at a header or a column can change them, and is named by the hash that stands for them in ids.
 */
public final class KeptInputs {
    public static final String FOLDER = "inputs";

    private static final int NPY_ALIGNMENT = 64;

    private KeptInputs() {}

    /** Those of a grid, by their {@link #path}. */
    public static SortedMap<String, Matrix> of(Grid grid) {
        SortedMap<String, Matrix> kept = new TreeMap<>();
        grid.values()
                .filter(KeptInputs::isKept)
                .forEach(value -> kept.put(path(hash(value)), (Matrix) value.content()));
        return kept;
    }

    /** Where a folder has the matrix with this hash. */
    public static String path(String hash) {
        return FOLDER + "/" + hash + ".npy";
    }

    /** A matrix as NumPy saves it. */
    public static byte[] npy(Matrix matrix) {
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + matrix.rows() + ", " + matrix.columns()
                + "), }";
        byte[] start = "\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1);
        int before = start.length + Short.BYTES;
        String header = fields + " ".repeat(Math.floorMod(-before - fields.length() - 1, NPY_ALIGNMENT)) + "\n";
        ByteBuffer file = ByteBuffer.allocate(
                        before + header.length() + Double.BYTES * matrix.rows() * matrix.columns())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(start)
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.US_ASCII));
        file.asDoubleBuffer().put(matrix.toArray());
        return file.array();
    }

    static String hash(AxisValue value) {
        return value.code().substring(1);
    }

    /** A file of one number is that number. */
    static boolean isKept(AxisValue value) {
        return isLarge(value) || (!value.file().isEmpty() && entries(value) > 1);
    }

    /** The manifest does not write it out, so it must be kept even if it came from no file. */
    static boolean isLarge(AxisValue value) {
        return entries(value) > AxisValue.MOST_WRITTEN_OUT;
    }

    private static int entries(AxisValue value) {
        return value.content() instanceof Matrix matrix ? matrix.rows() * matrix.columns() : 0;
    }
}
