package org.regretlab.internal.store;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.regretlab.api.InputException;

/** Where a report goes: a result folder, or any other. Its files are derived, so they are written in place and not synced. */
public record ReportFolder(Disk disk, FolderPaths layout) {

    /** A path or a URI, which need not exist yet. A file there is an {@link InputException}. */
    public static ReportFolder at(String location, Configuration hadoop) {
        Path root = Disk.parse(location);
        Disk disk = Disk.of(root, hadoop);
        if (disk.status(root).filter(FileStatus::isFile).isPresent()) {
            throw new InputException(Disk.show(root) + " is a file. Name a folder with --out");
        }
        return new ReportFolder(disk, FolderPaths.of(disk, location));
    }

    /** The page's path as messages give it. */
    public String pageLocation() {
        return Disk.show(layout.report());
    }

    /** The page that is there, or the empty string. */
    public String page() {
        return new String(disk.read(layout.report()).orElse(new byte[0]), StandardCharsets.UTF_8);
    }

    public void writePage(String html) {
        write(layout.report(), html.getBytes(StandardCharsets.UTF_8));
    }

    public void writeFigure(String name, byte[] content) {
        write(figure(name), content);
    }

    public void deleteFigure(String name) {
        Disk.attempt("delete", figure(name), () -> disk.fileSystem().delete(figure(name), false));
    }

    private Path figure(String name) {
        return new Path(layout.root(), "figures/" + name);
    }

    private void write(Path file, byte[] content) {
        Disk.attempt("write in", file.getParent(), () -> {
            try (OutputStream out = disk.fileSystem().create(file, true)) {
                out.write(content);
            }
            return file;
        });
    }
}
