package org.regretlab.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.Sweep;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.table.Column;
import org.regretlab.internal.table.ResultCounts;
import org.regretlab.internal.table.Table;
import org.regretlab.testing.Duck;
import org.regretlab.testing.FaultyFileSystem;

/** Replaces tables of one number each, with no Spark, while the disk or the driver misbehaves. */
class PublicationTest {
    private static final Grid GRID = Grid.of(Sweep.parse("controllers: lqr"));
    private static final List<String> TABLES = List.of("runs", "curves");
    private static final Configuration PLAIN = new Configuration();

    @TempDir
    Path temp;

    private final List<String> notes = new ArrayList<>();

    @BeforeAll
    static void quiet() {
        Sessions.logging(false);
    }

    private ClaimedFolder take(Path folder, Configuration hadoop) {
        return ClaimedFolder.take(folder.toString(), hadoop, notes::add);
    }

    private static Publication stage(ClaimedFolder folder, double number) {
        Publication publication = folder.newPublication();
        for (String name : TABLES) {
            Table<Double> table = new Table.Builder<Double>()
                    .add("number", Column.Type.DOUBLE, row -> row)
                    .named(name);
            try (TableWriter<Double> writer = folder.workspace().stage(table, "0.parquet")) {
                writer.write(number);
            }
            publication.add(name, List.of("0.parquet"));
        }
        return publication;
    }

    private void publish(Path folder, Configuration hadoop, double number) {
        try (ClaimedFolder claimed = take(folder, hadoop)) {
            stage(claimed, number).commit(GRID, Plan.of(GRID), new ResultCounts());
        }
    }

    /** Both to our readers, who follow the manifest, and to others, who take what is in a table's folder. */
    private static void assertHolds(Path folder, double number) {
        for (String table : TABLES) {
            ResultFolder.open(folder.toString(), PLAIN).verify(table);
            assertThat(Duck.column("select number from " + Duck.from(folder, table)))
                    .containsExactly(number);
        }
    }

    @Test
    void aDriverThatStallsAnywhereLeavesItsSuccessorsTablesAlone() {
        int change = 0;
        for (boolean stalled = true; stalled; change++) {
            Path folder = temp.resolve("stall-" + change);
            publish(folder, PLAIN, 1);
            Thread driver = Thread.currentThread();
            AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
            Configuration stalling = WatchedFiles.by((kind, path) -> {
                if (Thread.currentThread().equals(driver) && left.getAndDecrement() == 0) {
                    Disk.of(path, PLAIN).delete(Disk.parse(folder + "/_regretlab/permits"));
                    Disk.of(path, PLAIN).delete(Disk.parse(folder + "/_regretlab/claims"));
                    publish(folder, PLAIN, 3);
                }
            });
            try (ClaimedFolder claimed = take(folder, stalling)) {
                Publication publication = stage(claimed, 2);
                left.set(change);
                try {
                    publication.commit(GRID, Plan.of(GRID), new ResultCounts());
                } catch (UncheckedIOException stopped) {
                    assertThat(left.get()).isNegative();
                }
                stalled = left.getAndSet(Integer.MAX_VALUE) < 0;
            }
            assertHolds(folder, stalled ? 3 : 2);
        }
        assertThat(change).as("the changes of a commit").isGreaterThan(15);
    }

    @Test
    void aDiskThatDiesAnywhereShowsNoMixOfTables() {
        Configuration faulty = new Configuration();
        faulty.set("fs.faulty.impl", FaultyFileSystem.class.getName());
        int write = 0;
        for (boolean struck = true; struck; write++) {
            Path folder = temp.resolve("fault-" + write);
            publish(folder, PLAIN, 1);
            try (ClaimedFolder claimed = ClaimedFolder.take("faulty:" + folder, faulty, notes::add)) {
                Publication publication = stage(claimed, 2);
                FaultyFileSystem.fail(write, Integer.MAX_VALUE);
                publication.commit(GRID, Plan.of(GRID), new ResultCounts());
                assertHolds(folder, 2);
            } catch (UncheckedIOException fault) {
                assertThat(fault).hasMessageContainingAll("No space left on device", folder.toString());
            } finally {
                struck = FaultyFileSystem.mend();
            }
            assertThat(TABLES.stream()
                            .flatMap(table -> numbersIfItOpens(folder, table))
                            .distinct())
                    .as("after write %d", write)
                    .hasSizeLessThan(2);
            if (Files.exists(folder.resolve("manifest.json"))) {
                TABLES.forEach(ResultFolder.open(folder.toString(), PLAIN)::verify);
            }
            publish(folder, PLAIN, 3);
            assertHolds(folder, 3);
        }
        assertThat(write).as("the writes of a commit").isGreaterThan(12);
    }

    private static Stream<Object> numbersIfItOpens(Path folder, String table) {
        try {
            return Duck.column("select number from " + Duck.from(folder, table)).stream();
        } catch (IllegalStateException refused) {
            assertThat(refused).hasMessageContaining("INCOMPLETE");
            return Stream.empty();
        }
    }

    @Test
    void theNewTablesAreOnTheDeviceBeforeTheOldGo() {
        Path folder = temp.resolve("out");
        publish(folder, PLAIN, 1);
        List<String> changes = new java.util.concurrent.CopyOnWriteArrayList<>();
        publish(
                folder,
                WatchedFiles.by(
                        (kind, path) -> changes.add(kind + " " + path.getName().replaceFirst("^part-.*", "part"))),
                2);

        assertThat(changes.subList(0, changes.indexOf("delete part")))
                .containsSubsequence(
                        "sync runs-0.parquet",
                        "sync curves-0.parquet",
                        "rename part",
                        "rename part",
                        "sync runs",
                        "sync curves",
                        "rename manifest.json",
                        "sync out");
    }

    /** Hadoop's own umask is for HDFS. Whatever the process's is, it differs from one of these. */
    @ParameterizedTest
    @ValueSource(strings = {"000", "077"})
    @DisabledOnOs(OS.WINDOWS)
    void everyFileFollowsTheUmaskOfTheProcess(String hadoopsUmask) throws IOException {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.permissions.umask-mode", hadoopsUmask);
        hadoop.setBoolean("fs.file.impl.disable.cache", true);
        Path file = Files.createFile(temp.resolve("file"));
        Path folder = Files.createDirectory(temp.resolve("folder"));

        publish(temp.resolve("out"), hadoop, 1);

        try (Stream<Path> written = Files.walk(temp.resolve("out"))) {
            assertThat(written)
                    .anyMatch(path -> path.toString().endsWith(".parquet"))
                    .allSatisfy(path -> assertThat(Files.getPosixFilePermissions(path))
                            .isEqualTo(Files.getPosixFilePermissions(Files.isDirectory(path) ? folder : file)));
        }
    }

    /** The executors may be another user's, whose folders the driver could not change. */
    @Test
    void tasksMakeNoFolder() throws IOException {
        try (ClaimedFolder claimed = take(temp, PLAIN)) {
            List<Path> before = folders();
            stage(claimed, 1);
            assertThat(folders()).isEqualTo(before).contains(temp.resolve("_regretlab/results"));
        }
    }

    private List<Path> folders() throws IOException {
        try (Stream<Path> paths = Files.walk(temp)) {
            return paths.filter(Files::isDirectory).sorted().toList();
        }
    }

    @Test
    void stagingThatMayNotBeDeletedIsPutAside() throws IOException {
        publish(temp, PLAIN, 1);
        Files.createFile(temp.resolve("_regretlab/staging/of-another-user"));
        Configuration refusing = WatchedFiles.by((kind, path) -> {
            if (kind.equals("delete") && path.getName().equals("staging")) {
                throw new IOException("Permission denied");
            }
        });

        publish(temp, refusing, 2);

        assertHolds(temp, 2);
        assertThat(temp.resolve("_regretlab")).isDirectoryRecursivelyContaining("glob:**/abandoned-*/of-another-user");
        assertThat(notes).singleElement().asString().contains("may not delete", "abandoned-");
    }

    @Test
    void aFlippedBitAnywhereInATableIsFound() throws IOException {
        publish(temp, PLAIN, 1014.13);
        ResultFolder results = ResultFolder.open(temp.toString(), PLAIN);
        Path file = temp.resolve("runs").toFile().listFiles()[0].toPath();
        byte[] sound = Files.readAllBytes(file);
        for (int at = 0; at < sound.length; at++) {
            byte[] flipped = sound.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            Files.write(file, flipped);
            assertThatThrownBy(() -> results.verify("runs"))
                    .hasMessageContainingAll(file.toString(), "damaged", "`regretlab run`");
        }
        results.verify("curves");
    }
}
