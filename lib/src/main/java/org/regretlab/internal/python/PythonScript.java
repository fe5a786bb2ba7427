package org.regretlab.internal.python;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.regretlab.internal.text.Hashes;

/** The text of a user's file, followed by that of each module beside it that it imports. It travels with the sweep. */
record PythonScript(List<SourceFile> files) implements Serializable {
    private static final int HASH_DIGITS = 20;

    /** {@code content} has a character for each byte, since it is Python that decides the encoding. */
    record SourceFile(String module, String location, String content) implements Serializable {}

    String location() {
        return files.get(0).location();
    }

    /** It depends on no location, nor on the first file's name. For a lone file it is the start of its SHA-256. */
    String hash() {
        StringBuilder all = new StringBuilder(files.get(0).content());
        files.stream().skip(1).forEach(file -> all.append('\0' + file.module() + '\0' + file.content()));
        return "sha256-"
                + Hashes.sha256(all.toString().getBytes(StandardCharsets.ISO_8859_1))
                        .substring(0, HASH_DIGITS);
    }

    /** As a value for the {@link Wire}. */
    List<List<String>> value() {
        return files.stream()
                .map(file -> List.of(file.module(), file.location(), file.content()))
                .toList();
    }
}
