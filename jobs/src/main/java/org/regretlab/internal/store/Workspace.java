package org.regretlab.internal.store;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.regretlab.internal.table.Table;

/**
 * What tasks may do in a folder that their driver has claimed: keep results, read them, and stage tables.
 *
 * @param token unique to this driver
 */
public record Workspace(SerializableConfiguration hadoop, FolderPaths layout, String token, int attempt)
        implements Serializable {

    /**
     * Starts to keep results. It throws, now or at any commit, if the driver's claim cannot be seen from here.
     *
     * @param task a word that tells this work from the driver's other work, and is the same when it is tried again
     */
    public JournalWriter openJournal(String task) {
        Disk disk = disk();
        Claim.verify(disk, layout, token);
        return new JournalWriter(
                content -> {
                    Claim.verify(disk, layout, token);
                    disk.write(new Path(layout.journal(), prefix(task) + UUID.randomUUID() + ".avro"), content);
                },
                JournalWriter.PERIOD);
    }

    /** What a task of this driver has committed so far, but for what failed. */
    public List<JournalEntry> finishedBy(String task) {
        return disk().list(layout.journal()).stream()
                .map(file -> file.getPath().getName())
                .filter(file -> file.startsWith(prefix(task)))
                .flatMap(file -> read(file, torn -> {}).stream())
                .filter(entry -> !entry.result().failed())
                .toList();
    }

    /** The entries in one of {@link ClaimedFolder#journal}'s files. If some are lost, {@code ifDamaged} gets its path. */
    public List<JournalEntry> read(String file, Consumer<String> ifDamaged) {
        Path path = new Path(layout.journal(), file);
        Optional<byte[]> content;
        try {
            content = disk().salvage(path);
        } catch (UncheckedIOException fault) {
            throw new UncheckedIOException(
                    fault.getMessage()
                            + ". If that file is lost for good, delete it, and what it held is computed again",
                    new IOException(fault));
        }
        JournalFile kept = JournalFile.read(content.orElseThrow(() -> new UncheckedIOException(
                "Cannot read " + Disk.show(path)
                        + ": it is not there. On a cluster, --out must be on a file system that every executor sees",
                new IOException("no such file"))));
        if (kept.damaged()) {
            ifDamaged.accept(Disk.show(path));
        }
        return kept.entries();
    }

    /** Starts a file of a table, out of readers' sight. It counts only if the driver publishes its name. */
    public <T> TableWriter<T> stage(Table<T> table, String file) {
        return new TableWriter<>(table, disk(), staged(table.name(), file), hadoop.value());
    }

    /** All staged files are in the one folder that the driver made. */
    Path staged(String file) {
        return new Path(new Path(layout.staging(), token), file);
    }

    Path staged(String table, String file) {
        return staged(table + "-" + file);
    }

    private String prefix(String task) {
        return attempt + "-" + task + "-";
    }

    private Disk disk() {
        return Disk.of(layout.root(), hadoop.value());
    }
}
