package org.regretlab.internal.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regretlab.api.InputException;

/** Finds a file's encoding: that of its byte-order mark, else UTF-16, UTF-8 or Windows-1252 by its bytes. */
public final class TextDecoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int PROBE = 1024;

    /** UTF-32's little-endian mark starts with UTF-16's, so it comes first. */
    private static final List<Charset> MARKED = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    /** What a charset makes of a file: the characters beyond ASCII, the faults, and the line of the first fault. */
    private record Trial(int foreign, int faults, int line) {}

    private TextDecoding() {}

    /**
     * The text of a file, with no byte-order mark and with its line ends as they are.
     *
     * @throws InputException if it is not text, or is in two encodings at once
     */
    public static String decode(String name, byte[] bytes) {
        Charset charset = charset(name, bytes);
        if (charset.equals(WINDOWS)) {
            Trial trial = attempt(bytes, StandardCharsets.UTF_8, PROBE);
            if (trial.foreign > trial.faults) {
                throw damaged(name, trial, StandardCharsets.UTF_8);
            }
        }
        int start = markLength(bytes, charset);
        return new String(bytes, start, bytes.length - start, charset);
    }

    static Charset charset(String name, byte[] bytes) {
        Optional<Charset> evident = MARKED.stream()
                .filter(charset -> markLength(bytes, charset) > 0)
                .findFirst()
                .or(() -> unmarkedUtf16(bytes));
        if (evident.isPresent()) {
            Trial trial = attempt(bytes, evident.get(), 1);
            if (trial.faults > 0) {
                throw damaged(name, trial, evident.get());
            }
            return evident.get();
        }
        if (IntStream.range(0, Math.min(PROBE, bytes.length))
                        .filter(i -> bytes[i] >= 0 && bytes[i] < '\t')
                        .count()
                > 3) {
            throw new InputException(name + ": the file is binary, not text. Check the path, or save it as UTF-8 text");
        }
        return attempt(bytes, StandardCharsets.UTF_8, 1).faults == 0 ? StandardCharsets.UTF_8 : WINDOWS;
    }

    static int markLength(byte[] bytes, Charset charset) {
        byte[] mark = "\uFEFF".getBytes(charset);
        return MARKED.contains(charset) && startsWith(bytes, mark) ? mark.length : 0;
    }

    static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    /** Text that is mostly ASCII has a zero in every other byte. */
    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        int pairs = Math.min(PROBE, bytes.length) / 2;
        int little = 0;
        int big = 0;
        for (int i = 0; i < pairs; i++) {
            little += bytes[2 * i] >= '\t' && bytes[2 * i + 1] == 0 ? 1 : 0;
            big += bytes[2 * i] == 0 && bytes[2 * i + 1] >= '\t' ? 1 : 0;
        }
        if (2 * Math.max(little, big) <= pairs) {
            return Optional.empty();
        }
        return Optional.of(little > big ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }

    private static Trial attempt(byte[] bytes, Charset charset, int mostFaults) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        int foreign = 0;
        int faults = 0;
        int line = 1;
        char last = 0;
        while (in.hasRemaining() && faults < mostFaults) {
            CoderResult result = decoder.decode(in, out.clear(), true);
            for (int i = 0; i < out.position(); i++) {
                char c = out.get(i);
                foreign += c > 127 ? 1 : 0;
                line += faults == 0 && (c == '\r' || (c == '\n' && last != '\r')) ? 1 : 0;
                last = c;
            }
            if (result.isError()) {
                faults++;
                in.position(in.position() + result.length());
            }
        }
        return new Trial(foreign, faults, line);
    }

    private static InputException damaged(String name, Trial trial, Charset charset) {
        return new InputException(name + ", line " + trial.line + ": the file is " + charset.name()
                + " text, but this line has bytes that are not. Retype the line, and save the file as UTF-8");
    }
}
