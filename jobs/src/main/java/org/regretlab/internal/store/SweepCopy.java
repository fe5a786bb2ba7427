package org.regretlab.internal.store;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.read.KeptFiles;
import org.regretlab.internal.sweep.write.KeptInputs;
import org.regretlab.internal.sweep.write.SweepWriter;

/**
 * What makes a folder stand alone: its sweep file, and that file's inputs.
 *
 * <p>An input is named by its content and is never deleted, so whichever driver writes it writes the same. The sweep file has
 * its checksum on its first line, which tells it from one that a user wrote or edited. Those are never replaced.
 */
record SweepCopy(Disk disk, FolderPaths layout, Workspace workspace, Consumer<String> notes) {
    private static final String NAME = "sweep.yaml";
    private static final String SPARE_NAME = "sweep.resolved.yaml";

    /** Puts in place the inputs that are missing or damaged, and stages the sweep file. */
    void stage(Grid grid) {
        KeptInputs.of(grid).forEach((path, matrix) -> keep(new Path(layout.root(), path), KeptInputs.npy(matrix)));
        disk.write(
                workspace.staged(NAME), KeptFiles.signed(SweepWriter.of(grid)).getBytes(StandardCharsets.UTF_8));
    }

    void publish() {
        Path file = new Path(layout.root(), NAME);
        Path spare = new Path(layout.root(), SPARE_NAME);
        if (disk.status(file).isEmpty() || isOurs(file)) {
            disk.replace(workspace.staged(NAME), file);
            if (isOurs(spare)) {
                disk.delete(spare);
            }
        } else {
            disk.replace(workspace.staged(NAME), spare);
            notes.accept(Disk.show(file) + " was written or edited by hand, so it is left as it is. The sweep of these"
                    + " tables is in " + SPARE_NAME);
        }
    }

    private void keep(Path file, byte[] content) {
        if (disk.read(file).filter(kept -> Arrays.equals(kept, content)).isEmpty()) {
            Path staged = workspace.staged(file.getName());
            disk.write(staged, content);
            disk.makeFolder(file.getParent());
            disk.replace(staged, file);
            disk.sync(file.getParent());
        }
    }

    private boolean isOurs(Path file) {
        return disk.status(file)
                .filter(FileStatus::isFile)
                .flatMap(found -> disk.read(file))
                .filter(bytes -> KeptFiles.isIntact(new String(bytes, StandardCharsets.UTF_8)))
                .isPresent();
    }
}
