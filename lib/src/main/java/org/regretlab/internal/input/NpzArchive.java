package org.regretlab.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;

/** NumPy's .npz format: a zip archive with an .npy file for each variable. */
final class NpzArchive {
    private static final String SUFFIX = ".npy";
    private static final int MAX_UNPACKED_BYTES = 512 << 20;

    private NpzArchive() {}

    static Matrix read(Request request, byte[] bytes, String variable) {
        List<String> names = new ArrayList<>();
        List<Long> sizes = new ArrayList<>();
        try {
            list(request, bytes, names, sizes);
            int index = names.indexOf(request.choose(variable, names));
            if (sizes.get(index) > DataFiles.MAX_VARIABLE_BYTES) {
                throw request.fault("the array unpacks to more than " + (DataFiles.MAX_VARIABLE_BYTES >> 20)
                        + " MiB, which is the limit. Save fewer rows or columns");
            }
            return NpyArray.read(request, unpack(bytes, index, sizes.get(index).intValue()));
        } catch (InputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw request.fault("the archive is damaged or cut short. Save it again with numpy.savez");
        }
    }

    /** Sizes are counted, since an archive need not state them before the data, or truly. */
    private static void list(Request request, byte[] bytes, List<String> names, List<Long> sizes) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            long budget = MAX_UNPACKED_BYTES;
            byte[] scratch = new byte[1 << 16];
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName();
                if (!name.endsWith(SUFFIX)) {
                    throw request.fault(
                            "it is a workbook or a zip archive, which is not read. Save the sheet as CSV, or unpack the archive");
                }
                long size = 0;
                for (int read = zip.read(scratch); read >= 0 && size <= budget; read = zip.read(scratch)) {
                    size += read;
                }
                budget -= size + name.length();
                if (budget < 0) {
                    throw request.fault("it unpacks to more than " + (MAX_UNPACKED_BYTES >> 20)
                            + " MiB, which is the limit. Save the array by itself with numpy.save");
                }
                names.add(name.substring(0, name.length() - SUFFIX.length()));
                sizes.add(size);
            }
        }
    }

    private static byte[] unpack(byte[] bytes, int index, int size) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (int i = 0; i <= index; i++) {
                zip.getNextEntry();
            }
            byte[] array = new byte[size];
            zip.readNBytes(array, 0, size);
            return array;
        }
    }
}
