package org.regretlab.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;

/** Reads texts and fixtures, with options written as {@code missing=hold columns=a,b}. */
final class Reading {
    static final ReadOptions DEFAULTS = ReadOptions.DEFAULTS;

    private Reading() {}

    static ReadOptions options(@Nullable String written) {
        Map<String, List<String>> words = new HashMap<>();
        if (written != null && !written.isBlank()) {
            Arrays.stream(written.split(" "))
                    .map(pair -> pair.split("=", 2))
                    .forEach(pair -> words.put(pair[0], pair[1].isEmpty() ? List.of() : List.of(pair[1].split(","))));
        }
        return ReadOptions.of(words);
    }

    /** In the text, a slash between spaces ends a line, a pilcrow is a blank line and an arrow is a tab. */
    static Matrix text(Parameter.Kind kind, String text, @Nullable String options) {
        return contents(kind, text, options).matrix();
    }

    static FileContents contents(Parameter.Kind kind, String text, @Nullable String options) {
        byte[] bytes =
                text.replace(" / ", "\n").replace("¶", "").replace('→', '\t').getBytes(StandardCharsets.UTF_8);
        return DataFiles.read("f.csv", bytes, kind, options(options));
    }

    static Matrix fixture(Parameter.Kind kind, String written, @Nullable String options) {
        return DataFiles.read(written, bytes(DataFiles.location(written)), kind, options(options))
                .matrix();
    }

    static byte[] bytes(String fixture) {
        try (InputStream in = Reading.class.getResourceAsStream("/input/" + fixture)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** From rows such as {@code 1 2; 3 4}. */
    static Matrix matrix(String rows) {
        return Matrix.of(Arrays.stream(rows.split("; "))
                .map(row -> Arrays.stream(row.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }
}
