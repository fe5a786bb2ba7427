package org.regretlab.internal.store;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.table.ResultCounts;
import org.regretlab.internal.table.Table;

/**
 * Gathers staged tables, and puts them in place of the folder's old ones, one file at a time.
 *
 * <p>Our readers follow the manifest, which is replaced after the new files have come and before the old ones go. Other readers
 * take whatever is in a table's folder. For them it holds, throughout the change, a file that is not valid Parquet, so that they
 * fail rather than see part of a table, or tables of two sweeps.
 *
 * <p>A driver may stall at any step, and wake after another has taken the folder over. So it moves only what it staged before it
 * checked its claim, which a successor deletes, and deletes only the tables' files that it listed before that check.
 */
public final class Publication {
    private static final String GUARD = "INCOMPLETE-run-the-sweep-again.parquet";
    private static final byte[] GUARD_TEXT =
            "regretlab is replacing this table, or was stopped while it did. Run the sweep again.\n"
                    .getBytes(StandardCharsets.UTF_8);

    private final Disk disk;
    private final FolderPaths layout;
    private final Workspace workspace;
    private final SweepCopy sweep;
    private final Map<String, List<Path>> staged = new LinkedHashMap<>();

    Publication(Disk disk, FolderPaths layout, Workspace workspace, Consumer<String> notes) {
        this.disk = disk;
        this.layout = layout;
        this.workspace = workspace;
        this.sweep = new SweepCopy(disk, layout, workspace, notes);
    }

    /** Adds a table that tasks wrote through {@link Workspace#stage}. With no files, its old version only goes. */
    public void add(String table, List<String> files) {
        staged.put(
                table, files.stream().map(file -> workspace.staged(table, file)).toList());
    }

    /** Reads a staged table. */
    public Dataset<Row> table(SparkSession spark, Table<?> table) {
        return TableReader.read(spark, Objects.requireNonNull(staged.get(table.name())), table);
    }

    public ResultFolder commit(Grid grid, Plan plan, ResultCounts counts) {
        Map<Path, Path> moves = new LinkedHashMap<>();
        staged.forEach((table, files) -> files.forEach(file -> moves.put(file, published(table, files.indexOf(file)))));
        Map<Path, String> checksums = moves.entrySet().parallelStream()
                .collect(Collectors.toMap(
                        Map.Entry::getValue,
                        move -> Checksums.of(disk, move.getKey()),
                        (a, b) -> a,
                        LinkedHashMap::new));
        Manifest manifest = Manifest.of(grid, plan, counts, checksums);
        Path stagedManifest = workspace.staged(layout.manifest().getName());
        disk.write(stagedManifest, manifest.bytes());
        // Staged like the rest, so that a full disk shows while the old tables can still be read.
        staged.keySet().forEach(table -> disk.write(workspace.staged(table, GUARD), GUARD_TEXT));
        sweep.stage(grid);
        List<Path> old = staged.keySet().stream()
                .flatMap(table -> disk.list(layout.table(table)).stream())
                .map(FileStatus::getPath)
                .filter(file -> isPart(file) && !checksums.containsKey(file))
                .toList();

        Claim.verify(disk, layout, workspace.token());
        staged.keySet().forEach(this::guard);
        // It describes the old tables, and writing the next one may fail.
        disk.delete(layout.report());
        moves.forEach(disk::move);
        staged.keySet().forEach(table -> disk.sync(layout.table(table)));
        sweep.publish();
        disk.replace(stagedManifest, layout.manifest());
        disk.sync(layout.root());
        old.forEach(disk::delete);
        // By now the guards may be a successor's.
        Claim.verify(disk, layout, workspace.token());
        staged.keySet().forEach(table -> disk.delete(new Path(layout.table(table), GUARD)));
        return new ResultFolder(disk, layout, manifest);
    }

    private Path published(String table, int part) {
        return new Path(
                layout.table(table), String.format(Locale.ROOT, "part-%05d-%.8s.parquet", part, workspace.token()));
    }

    private void guard(String table) {
        Path guard = new Path(layout.table(table), GUARD);
        if (disk.status(guard).isEmpty()) {
            disk.makeFolder(layout.table(table));
            disk.move(workspace.staged(table, GUARD), guard);
        }
    }

    private static boolean isPart(Path file) {
        return file.getName().startsWith("part-") && file.getName().endsWith(".parquet");
    }
}
