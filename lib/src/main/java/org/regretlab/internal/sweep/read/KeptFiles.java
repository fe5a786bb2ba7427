package org.regretlab.internal.sweep.read;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.internal.input.DataFiles;
import org.regretlab.internal.input.ReadOptions;
import org.regretlab.internal.sweep.grid.Ids;
import org.regretlab.internal.text.Hashes;

/** Tells whether the sweep file and the inputs that a result folder keeps are still as they were written. */
public final class KeptFiles {
    /** Later releases know their files by this line, so it may not change. */
    private static final String HEAD =
            "# The sweep of this folder's tables. regretlab rewrites it at each run, unless it was edited. ";

    private static final String CHECKSUM = "CRC-32: ";
    private static final Pattern INPUT = Pattern.compile("(?:^|/)inputs/([0-9a-f]{20})\\.npy$");

    private KeptFiles() {}

    /** A sweep file with its checksum on a first line. */
    public static String signed(String sweep) {
        return HEAD + CHECKSUM + Hashes.crc32(sweep.getBytes(StandardCharsets.UTF_8)) + "\n" + sweep;
    }

    /** Whether it is {@link #signed}, and unchanged but for its line ends. */
    public static boolean isIntact(String file) {
        String text = file.replace("\r\n", "\n");
        return text.equals(signed(text.substring(text.indexOf('\n') + 1)));
    }

    /** Whether it was signed, and has changed since. The change may be in either half of the first line. */
    static boolean isChanged(String file) {
        return (file.startsWith(HEAD) || file.startsWith(CHECKSUM, HEAD.length())) && !isIntact(file);
    }

    /** Whether a file has the name of a kept input, and not the numbers whose hash that name is. */
    public static boolean isDamagedInput(String path, byte[] bytes) {
        Matcher name = INPUT.matcher(path);
        try {
            return name.find()
                    && !Ids.code(DataFiles.read(path, bytes, Parameter.Kind.SERIES, ReadOptions.DEFAULTS)
                                    .matrix())
                            .endsWith(name.group(1));
        } catch (InputException unreadable) {
            return true;
        }
    }
}
