package org.regretlab.internal.python;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.regretlab.api.InputException;
import org.regretlab.internal.text.Hashes;

/**
 * The text of a user's file, followed by that of each module beside it that it imports; or one section of a file. It travels with
 * the sweep.
 *
 * @param skipped the lines of the file before the section
 * @param only the one class that the section declares, or an empty string for a whole file
 * @param hash it depends on no location, nor on the first file's name. For a lone file it is the start of its SHA-256
 */
record PythonScript(String hash, List<SourceFile> files, int skipped, String only) implements Serializable {
    private static final int HASH_DIGITS = 20;

    private static final Pattern MARKER = Pattern.compile("(?md)^# regretlab part: (\\S+)");

    /** {@code content} has a character for each byte, since it is Python that decides the encoding. */
    record SourceFile(String module, String location, String content) implements Serializable {}

    PythonScript(List<SourceFile> files) {
        this(hashOf(files), files, 0, "");
    }

    /** The sections of a file that is cut by markers, each of which stands alone. Any other file has none. */
    static List<PythonScript> sections(SourceFile file) {
        String text = file.content();
        List<MatchResult> markers = MARKER.matcher(text).results().toList();
        List<PythonScript> sections = new ArrayList<>();
        for (int i = 0; i < markers.size(); i++) {
            int start = markers.get(i).start();
            String before = text.substring(0, start);
            if (i == 0 && !before.lines().allMatch(line -> line.isBlank() || line.startsWith("#"))) {
                throw new InputException(
                        file.location()
                                + ": code before the first `# regretlab part:` would never run. Move it into each section that needs it");
            }
            String own = text.substring(
                    start, i + 1 < markers.size() ? markers.get(i + 1).start() : text.length());
            List<SourceFile> files = List.of(new SourceFile(file.module(), file.location(), own.stripTrailing()));
            String name =
                    new String(markers.get(i).group(1).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
            sections.add(
                    new PythonScript(hashOf(files), files, (int) before.lines().count(), name));
        }
        return sections;
    }

    String location() {
        return files.get(0).location();
    }

    private static String hashOf(List<SourceFile> files) {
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
