package org.regretlab.internal.store;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.regretlab.api.InputException;

/** A result folder that this driver alone writes to, until it is closed. */
public final class ClaimedFolder implements AutoCloseable {
    /** The files of kept results at one moment. */
    public record Journal(List<String> files, long bytes) {
        private static final int SMALL_FILES = 100;

        /** Whether it has far more files than its size needs. */
        public boolean fragmented() {
            return files.size() > SMALL_FILES + bytes / (JournalWriter.MOST_BYTES / 8);
        }
    }

    private final Disk disk;
    private final FolderPaths layout;
    private final Claim claim;
    private final Workspace workspace;
    private final Consumer<String> notes;
    private boolean closed;

    private ClaimedFolder(Disk disk, FolderPaths layout, Claim claim, Configuration hadoop, Consumer<String> notes) {
        this.disk = disk;
        this.layout = layout;
        this.claim = claim;
        this.notes = notes;
        if (disk.status(layout.formatMarker()).isEmpty()) {
            disk.write(layout.formatMarker(), new byte[0]);
        }
        clearStaging(notes);
        int latest = journal().files().stream()
                .mapToInt(file -> Integer.parseInt(file.substring(0, file.indexOf('-'))))
                .max()
                .orElse(0);
        this.workspace = new Workspace(new SerializableConfiguration(hadoop), layout, claim.token(), latest + 1);
        // A folder that an executor made would be its user's, and this driver could not move or delete what is in it.
        disk.makeFolder(layout.journal());
        disk.makeFolder(new Path(layout.staging(), claim.token()));
    }

    /**
     * Claims a folder, making it if need be. It needs no Spark session yet.
     *
     * @throws InputException if the folder is not ours, is of a newer format, or has a live driver; it is then untouched
     */
    public static ClaimedFolder take(String location, Configuration hadoop, Consumer<String> notes) {
        Disk disk = Disk.of(Disk.parse(location), hadoop);
        FolderPaths layout = FolderPaths.of(disk, location);
        ResultFolder.requireWritable(disk, layout);
        Claim claim = Claim.take(disk, layout, Claim.LEASE, notes);
        try {
            return new ClaimedFolder(disk, layout, claim, hadoop, notes);
        } catch (RuntimeException fault) {
            claim.close();
            throw fault;
        }
    }

    public String location() {
        return Disk.show(layout.root());
    }

    public ReportFolder reportFolder() {
        return new ReportFolder(disk, layout);
    }

    public Workspace workspace() {
        return workspace;
    }

    public Journal journal() {
        List<FileStatus> files = disk.list(layout.journal()).stream()
                .filter(file -> file.getPath().getName().matches("\\d{1,9}-[\\w-]+\\.avro"))
                .toList();
        return new Journal(
                files.stream().map(file -> file.getPath().getName()).toList(),
                files.stream().mapToLong(FileStatus::getLen).sum());
    }

    /** Deletes files whose results have been written again. */
    public void discard(Journal merged) {
        Claim.verify(disk, layout, claim.token());
        disk.sync(layout.journal());
        merged.files().forEach(file -> disk.delete(new Path(layout.journal(), file)));
    }

    public Publication newPublication() {
        return new Publication(disk, layout, workspace, notes);
    }

    /** A second call, as by a shutdown hook, only waits for the first. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (claim) {
            disk.delete(new Path(layout.staging(), claim.token()));
        } catch (UncheckedIOException left) {
            // The next driver clears it.
        }
    }

    /** Takes an earlier driver's files from it, so that it cannot publish them if it was only stalled. */
    private void clearStaging(Consumer<String> notes) {
        try {
            disk.delete(layout.staging());
        } catch (UncheckedIOException refused) {
            Path aside = layout.abandoned(claim.token());
            disk.move(layout.staging(), aside);
            notes.accept("An earlier run left files that this user may not delete. They are now in " + Disk.show(aside)
                    + ", which their owner can delete");
        }
    }
}
