package org.regretlab.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** Hashes and checksums, in hexadecimal digits. */
public final class Hashes {
    private Hashes() {}

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** As {@code sha256sum} prints it. */
    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    public static String crc32(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes);
        return digits(sum);
    }

    /** Reads a stream to its end. */
    public static String crc32(InputStream in) throws IOException {
        CRC32 sum = new CRC32();
        in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), sum));
        return digits(sum);
    }

    private static String digits(CRC32 sum) {
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }
}
