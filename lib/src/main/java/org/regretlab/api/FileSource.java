package org.regretlab.api;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a sweep file and its inputs, wherever they are kept. */
@FunctionalInterface
public interface FileSource {
    /** Paths and {@code file:} URIs of this machine. */
    FileSource LOCAL = FileSource::openLocal;

    /**
     * Opens the sweep file's location as it was given, or an input's path joined to that location's folder.
     *
     * @throws FileNotFoundException if there is no such file; {@link java.nio.file.NoSuchFileException} does as well
     */
    InputStream open(String location) throws IOException;

    private static InputStream openLocal(String location) throws IOException {
        boolean uri = location.startsWith("file:/");
        if (!uri && location.matches("[a-zA-Z][\\w+.-]+://.*")) {
            throw new IOException("only `run` can open such a URI. Copy the file to this machine");
        }
        Path path = uri ? Path.of(URI.create(location.replace(" ", "%20"))) : Path.of(location);
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder. Name a file");
        }
        return Files.newInputStream(path);
    }
}
