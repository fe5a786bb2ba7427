package org.regretlab.internal.input;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;

/** A text file less the lines that {@code skip_top} and {@code skip_bottom} drop. Those are never parsed, so they may hold anything. */
final class TrimmedText {
    private final byte[] bytes;
    private final Charset charset;
    private final byte[] feed;
    private final byte[] carriageReturn;
    private final int lines;
    private final int from;
    private final int to;

    TrimmedText(Request request, byte[] bytes) {
        this.bytes = bytes;
        this.charset = TextDecoding.charset(request.name(), bytes);
        this.feed = "\n".getBytes(charset);
        this.carriageReturn = "\r".getBytes(charset);
        int start = TextDecoding.markLength(bytes, charset);
        int count = 0;
        for (int at = start; at < bytes.length; at = afterLine(at)) {
            count++;
        }
        this.lines = count;
        int kept = request.kept(lines, "line");
        this.from = afterLines(start, request.options().skipTop());
        this.to = kept == lines ? bytes.length : afterLines(from, kept);
    }

    /** The text as a stream, so that a large file is not held twice. */
    Reader open() {
        return new InputStreamReader(new ByteArrayInputStream(bytes, from, to - from), charset);
    }

    /** The lines of the whole file. */
    int lines() {
        return lines;
    }

    private int afterLines(int start, int count) {
        int at = start;
        for (int i = 0; i < count; i++) {
            at = afterLine(at);
        }
        return at;
    }

    private int afterLine(int start) {
        int at = start;
        while (at < bytes.length && !holds(at, feed) && !holds(at, carriageReturn)) {
            at += feed.length;
        }
        at += holds(at, carriageReturn) ? feed.length : 0;
        return Math.min(bytes.length, at + (holds(at, feed) ? feed.length : 0));
    }

    private boolean holds(int at, byte[] character) {
        int end = at + character.length;
        return end <= bytes.length
                && bytes[at] == character[0]
                && Arrays.equals(bytes, at, end, character, 0, character.length);
    }
}
