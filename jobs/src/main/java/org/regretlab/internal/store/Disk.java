package org.regretlab.internal.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.regretlab.api.InputException;

/** The few operations that the store needs. Each throws an {@link UncheckedIOException} that says what it could not do. */
final class Disk {
    private static final Pattern URI = Pattern.compile("[a-zA-Z][\\w+.-]+:/");

    /** Work on a file system. */
    @FunctionalInterface
    interface Operation<T> {
        T run() throws IOException;
    }

    private final FileSystem files;

    private Disk(FileSystem files) {
        this.files = files;
    }

    static Disk of(Path path, Configuration hadoop) {
        return attempt("reach", path, () -> {
            try {
                FileSystem files = path.getFileSystem(hadoop);
                return new Disk(files instanceof LocalFileSystem ? new LocalFiles(hadoop) : files);
            } catch (UnsupportedFileSystemException | IllegalArgumentException fault) {
                throw new InputException("Cannot use " + path + ": " + fault.getMessage()
                        + ". Give a path, or a URI that Hadoop knows here");
            }
        });
    }

    /** A path or a URI as a user wrote it. A colon makes a URI only before a slash, so a name may hold a time of day. */
    static Path parse(String location) {
        try {
            if (!URI.matcher(location).lookingAt()) {
                return new Path(null, null, location);
            }
            // Tools write a file: URI with escapes. In any other, Hadoop's users expect % to be itself.
            return new Path(location.startsWith("file:") ? unescaped(location) : location);
        } catch (IllegalArgumentException fault) {
            throw new InputException("'" + location + "' is neither a path nor a URI: " + fault.getMessage());
        }
    }

    static String unescaped(String uri) {
        try {
            return URLDecoder.decode(uri.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return uri;
        }
    }

    /** A path as messages give it: a local one has no scheme. */
    static String show(Path path) {
        return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
    }

    /** The local file system reports a full disk with an Error, which must not end an executor. */
    static <T> T attempt(String verb, Path path, Operation<T> operation) {
        try {
            return operation.run();
        } catch (IOException | FSError fault) {
            Throwable cause = fault instanceof FSError && fault.getCause() != null ? fault.getCause() : fault;
            throw new UncheckedIOException(
                    "Cannot " + verb + " " + show(path) + ": " + cause.getMessage(), new IOException(cause));
        }
    }

    FileSystem fileSystem() {
        return files;
    }

    Optional<FileStatus> status(Path path) {
        return unlessAbsent("read", path, () -> files.getFileStatus(path));
    }

    /** Sorted by name; empty if the folder does not exist. */
    List<FileStatus> list(Path folder) {
        return unlessAbsent("list", folder, () -> files.listStatus(folder)).stream()
                .flatMap(Arrays::stream)
                .sorted()
                .toList();
    }

    Optional<byte[]> read(Path file) {
        return unlessAbsent("read", file, () -> {
            try (InputStream in = files.open(file)) {
                return in.readAllBytes();
            } catch (FileNotFoundException fault) {
                // Java reports a local file that may not be read as not found.
                throw files.exists(file) ? new IOException(fault.getMessage(), fault) : fault;
            }
        });
    }

    /** Creates or replaces a file, and returns once it is on the device, where the file system can tell. */
    void write(Path file, byte[] content) {
        attempt("write", file, () -> {
            try (FSDataOutputStream out = files.create(file, true)) {
                out.write(content);
                if (out.hasCapability(StreamCapabilities.HSYNC)) {
                    out.hsync();
                }
            }
            return file;
        });
    }

    /** Moves one file over another. Only a local disk does so in one step; elsewhere the target is briefly absent. */
    void move(Path file, Path target) {
        attempt("write", target, () -> {
            boolean moved = renamed(file, target)
                    || (files.exists(file) && files.delete(target, false) && files.rename(file, target));
            if (!moved) {
                throw new IOException("the file system refused to move " + show(file) + " there");
            }
            return target;
        });
    }

    /** Deletes a file or a folder, if it exists. */
    void delete(Path path) {
        attempt("delete", path, () -> {
            if (!files.delete(path, true) && files.exists(path)) {
                throw new IOException("the file system refused");
            }
            return path;
        });
    }

    private boolean renamed(Path file, Path target) throws IOException {
        try {
            return files.rename(file, target);
        } catch (org.apache.hadoop.fs.FileAlreadyExistsException taken) {
            return false;
        }
    }

    private static <T> Optional<T> unlessAbsent(String verb, Path path, Operation<T> operation) {
        return attempt(verb, path, () -> {
            try {
                return Optional.of(operation.run());
            } catch (FileNotFoundException absent) {
                return Optional.empty();
            }
        });
    }
}
