package org.regretlab.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.store.ClaimedFolder;
import org.regretlab.internal.store.ResultFolder;
import org.regretlab.testing.Duck;
import org.regretlab.testing.FaultyFileSystem;
import org.regretlab.testing.Folders;
import org.regretlab.testing.Jobs;
import org.regretlab.testing.LocalSpark;

/**
 * Fails each write of a run in turn, in a folder that holds an earlier sweep, and looks at what readers then see. Once the tables
 * are being replaced, each step is taken for every table, and a sample of them will do: PublicationTest fails them all, with no Spark.
 */
class CommitProtocolTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static final String SWEEP = """
            horizon: 5
            system: {type: matrices, A: 0.5, B: 1}
            controllers: [zero, lqr]
            comparators: [lqr]
            """;
    private static final String EARLIER = "seeds=1";
    private static final String LATER = "seeds=3";

    @TempDir
    Path temp;

    @BeforeAll
    static void mount() {
        SPARK.session().sparkContext().hadoopConfiguration().set("fs.faulty.impl", FaultyFileSystem.class.getName());
    }

    @Test
    void aFaultAtAnyWriteLosesNothingAndShowsNoHalfTable() throws IOException {
        Path earlier = temp.resolve("earlier");
        Path later = temp.resolve("later");
        new Jobs(SPARK, earlier).run(SWEEP, EARLIER);
        new Jobs(SPARK, later).run(SWEEP, LATER);
        List<Object> oldTables = tables(earlier);
        List<Object> newTables = tables(later);

        int write = 0;
        boolean replacing = false;
        Set<Long> resumedFrom = new HashSet<>();
        for (boolean struck = true; struck; write += replacing ? Duck.TABLES.size() - 1 : 1) {
            Path folder = Folders.copy(earlier, temp.resolve("fault-" + write));
            // The disk dies at this write, so that nothing can be cleaned up, as after a crash.
            FaultyFileSystem.fail(write, Integer.MAX_VALUE);
            boolean finished = attempt(folder, LATER);
            struck = FaultyFileSystem.mend();
            List<Object> seen = tables(folder).stream().filter(Objects::nonNull).toList();
            assertThat(oldTables.containsAll(seen) || newTables.containsAll(seen))
                    .as("after write %d, every table that opens is whole, and of one sweep", write)
                    .isTrue();
            assertThat(!finished || seen.equals(newTables))
                    .as("write %d's fault went unreported", write)
                    .isTrue();
            assertManifestNamesWholeTables(folder);

            long committed = committedRuns(folder);
            replacing |= !seen.equals(oldTables);
            // Until then, folders differ only in what was committed: counting that has cleared the claim and the staged
            // files.
            if (!replacing && !resumedFrom.add(committed)) {
                continue;
            }
            assertThat(new Jobs(SPARK, "faulty:" + folder).run(SWEEP, LATER).reused())
                    .isEqualTo(committed)
                    .isGreaterThanOrEqualTo(2);
            assertThat(tables(folder))
                    .as("after write %d and a second run", write)
                    .isEqualTo(newTables);
            assertThat(folder.resolve("_regretlab/claims")).isEmptyDirectory();
            assertThat(folder.resolve("_regretlab/staging")).isEmptyDirectory();
        }
        assertThat(write).as("the writes of a run").isGreaterThan(30);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 4, 20})
    void aNewFolderIsStillOursAfterAFault(int write) {
        Path folder = temp.resolve("new");
        FaultyFileSystem.fail(write, Integer.MAX_VALUE);
        assertThat(attempt(folder, EARLIER)).isFalse();
        FaultyFileSystem.mend();
        assertThatThrownBy(() -> ResultFolder.open(folder.toString(), Sessions.hadoop()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no finished tables");
        assertThat(new Jobs(SPARK, "faulty:" + folder)
                        .run(SWEEP, EARLIER)
                        .counts()
                        .runs())
                .isEqualTo(2);
    }

    /** Whether the run finished. If it did not, it must say why. */
    private static boolean attempt(Path folder, String seeds) {
        try {
            new Jobs(SPARK, "faulty:" + folder).run(SWEEP, seeds);
            return true;
        } catch (UncheckedIOException fault) {
            assertThat(fault.getMessage())
                    .contains("No space left on device", folder.toString())
                    .doesNotContain("\n");
            return false;
        }
    }

    /** Each table's name and rows as DuckDB reads them, or null where it refuses to. */
    private static List<Object> tables(Path folder) {
        List<Object> tables = new ArrayList<>();
        for (String table : Duck.TABLES) {
            try {
                tables.add(List.of(table, Duck.table(folder, table)));
            } catch (IllegalStateException refused) {
                assertThat(refused).hasMessageContaining("INCOMPLETE");
                tables.add(null);
            }
        }
        return tables;
    }

    private static void assertManifestNamesWholeTables(Path folder) throws IOException {
        if (Files.exists(folder.resolve("manifest.json"))) {
            var manifest = new com.fasterxml.jackson.databind.ObjectMapper()
                    .readTree(folder.resolve("manifest.json").toFile());
            for (String table : Duck.TABLES) {
                assertThat(manifest.path("tables").path(table))
                        .isNotEmpty()
                        .allSatisfy(file -> assertThat(folder.resolve(table).resolve(file.asText()))
                                .exists());
            }
        }
    }

    private static long committedRuns(Path folder) {
        try (ClaimedFolder claimed = ClaimedFolder.take(folder.toString(), Sessions.hadoop(), note -> {})) {
            return claimed.journal().files().stream()
                    .flatMap(file -> claimed.workspace().read(file, damaged -> {}).stream())
                    .filter(entry -> !entry.key().configId().isEmpty())
                    .count();
        }
    }
}
