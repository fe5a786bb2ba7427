package org.regretlab.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Whole folders, for tests. */
public final class Folders {
    private Folders() {}

    public static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.toList()) {
                Files.copy(path, to.resolve(from.relativize(path).toString()));
            }
        }
        return to;
    }

    /** Every path under a folder, with its time and, for a file, its bytes. */
    public static Map<Path, String> snapshot(Path folder) throws IOException {
        Map<Path, String> snapshot = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                snapshot.put(
                        path,
                        Files.getLastModifiedTime(path)
                                + (Files.isDirectory(path) ? "" : HexFormat.of().formatHex(Files.readAllBytes(path))));
            }
        }
        return snapshot;
    }
}
