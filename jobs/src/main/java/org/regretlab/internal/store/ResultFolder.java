package org.regretlab.internal.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.regretlab.api.InputException;
import org.regretlab.internal.table.Table;
import org.regretlab.internal.table.Version;

/** The tables of the last run that finished in a folder. It reads only the files that the manifest names, so they are whole. */
public record ResultFolder(Disk disk, FolderPaths layout, Manifest manifest) {
    /** What a file manager, git or mkfs leaves in a folder that its owner thinks of as empty, besides any {@code ._NAME}. */
    private static final Set<String> LITTER =
            Set.of(".DS_Store", "Thumbs.db", "desktop.ini", ".gitkeep", ".keep", "lost+found");

    /**
     * Opens a folder to read. It needs no Spark session yet.
     *
     * @throws InputException if the folder is not ours, is of a newer format, or holds no whole tables
     * @throws java.io.UncheckedIOException if its manifest is damaged
     */
    public static ResultFolder open(String location, Configuration hadoop) {
        Disk disk = Disk.of(Disk.parse(location), hadoop);
        FolderPaths layout = FolderPaths.of(disk, location);
        String shown = Disk.show(layout.root());
        if (!isOurs(disk, layout)) {
            throw new InputException(
                    shown + (disk.status(layout.root()).isEmpty() ? " does not exist" : " holds no regretlab results")
                            + ". Name the folder that `regretlab run` wrote, which has manifest.json");
        }
        byte[] content = disk.read(layout.manifest())
                .orElseThrow(() -> new InputException(shown
                        + " has no finished tables. Wait for its run to end, or run the sweep again, which resumes"));
        Manifest manifest = Manifest.parse(content)
                .filter(parsed -> Manifest.isSound(content))
                .orElseThrow(() -> Checksums.damaged(layout.manifest()));
        return new ResultFolder(disk, layout, manifest);
    }

    /**
     * Whether we wrote this folder.
     *
     * @throws InputException if a later release did, in a format that this one does not know
     */
    static boolean isOurs(Disk disk, FolderPaths layout) {
        if (!disk.status(layout.root()).map(FileStatus::isDirectory).orElse(false)) {
            return false;
        }
        byte[] content = disk.status(layout.manifest())
                .filter(FileStatus::isFile)
                .flatMap(file -> disk.read(file.getPath()))
                .orElse(new byte[0]);
        Optional<Manifest> manifest = Manifest.parse(content);
        long format = manifest.isPresent() && Manifest.isSound(content)
                ? manifest.get().formatVersion()
                : 0;
        for (FileStatus entry : disk.list(layout.internal())) {
            String name = entry.getPath().getName();
            if (name.matches(FolderPaths.FORMAT_PREFIX + "\\d{1,9}")) {
                format = Math.max(format, Long.parseLong(name.substring(FolderPaths.FORMAT_PREFIX.length())));
            }
        }
        if (format > FolderPaths.FORMAT) {
            throw new InputException(Disk.show(layout.root()) + " has the format version " + format
                    + ", which is newer than the " + FolderPaths.FORMAT + " that regretlab " + Version.VERSION
                    + " knows. Use a later release, or another folder");
        }
        return manifest.isPresent()
                || disk.status(layout.internal()).map(FileStatus::isDirectory).orElse(false);
    }

    /** Throws an {@link InputException} unless the folder is ours, empty or absent. */
    static void requireWritable(Disk disk, FolderPaths layout) {
        // Listed first: a driver that starts at the same moment may make the folder ours in between.
        List<FileStatus> entries = disk.list(layout.root());
        if (isOurs(disk, layout)) {
            return;
        }
        String shown = Disk.show(layout.root());
        if (disk.status(layout.root()).map(FileStatus::isFile).orElse(false)) {
            throw new InputException(shown + " is a file. Name a new or empty folder with --out");
        }
        for (FileStatus entry : entries) {
            if (!LITTER.contains(entry.getPath().getName())
                    && !entry.getPath().getName().startsWith("._")) {
                throw new InputException(shown + " is not a regretlab result folder, and is not empty: it holds '"
                        + entry.getPath().getName() + "'. Name a new or empty folder with --out");
            }
        }
    }

    /** The path as messages give it. */
    public String location() {
        return Disk.show(layout.root());
    }

    public ReportFolder reportFolder() {
        return new ReportFolder(disk, layout);
    }

    public List<String> tableNames() {
        return List.copyOf(manifest.tables().keySet());
    }

    /** Whether a later run is under way in this folder, or died in it. */
    public boolean hasUnfinishedRun() {
        return !Claim.all(disk, layout).isEmpty();
    }

    /**
     * Reads a table.
     *
     * @throws InputException if any of its files is gone
     * @throws java.io.UncheckedIOException if one is damaged
     */
    public Dataset<Row> table(SparkSession spark, String name) {
        return TableReader.read(spark, verify(name));
    }

    /** The same, with the columns that this release declares. One that is newer than the folder is null. */
    public Dataset<Row> table(SparkSession spark, Table<?> table) {
        return TableReader.read(spark, verify(table.name()), table);
    }

    /**
     * Up to {@code most} rows whose id starts with a prefix, with no Spark. It fails as {@link #table} does.
     *
     * @return for each row, the text of every cell that is not null, and a map's under {@code column.key}
     */
    public List<Map<String, String>> rows(String table, String idColumn, String prefix, int most) {
        return RowLookup.find(verify(table), disk.fileSystem().getConf(), idColumn, prefix, most);
    }

    /** Reads a table's files through, and returns them if they are all there and as they were written. */
    List<Path> verify(String name) {
        List<String> files = manifest.tables().getOrDefault(name, List.of());
        Set<String> present = disk.list(layout.table(name)).stream()
                .map(file -> file.getPath().getName())
                .collect(Collectors.toSet());
        if (files.isEmpty() || !present.containsAll(files)) {
            throw new InputException("The table " + Disk.show(layout.table(name))
                    + " is missing or incomplete. Run the sweep again: that rewrites the tables from the kept results");
        }
        List<Path> paths =
                files.stream().map(file -> new Path(layout.table(name), file)).toList();
        paths.parallelStream().forEach(file -> Checksums.verify(disk, file, manifest.checksum(file)));
        return paths;
    }
}
