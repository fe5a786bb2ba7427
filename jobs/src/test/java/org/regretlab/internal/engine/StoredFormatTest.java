package org.regretlab.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.internal.table.Version;
import org.regretlab.spark.Tables;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;
import org.regretlab.testing.Folders;
import org.regretlab.testing.LocalSpark;

/** The folders that the commits 575ddb7 and 88da98b wrote, both as release 0.1.0. */
class StoredFormatTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static final Path STORED =
            Path.of(System.getProperty("regretlab.root"), "jobs/src/test/resources/format-1");

    /** With tuning, a sensor, a wrong model, the first form of dsc, a recording and runs that diverged. */
    private static final Path TUNED = STORED.resolveSibling("format-1-tuned/out");

    @Test
    void formatOneOpensWhole() {
        Tables tables = Tables.open(SPARK.session(), STORED.resolve("out").toString());

        assertThat(Stream.of(
                                tables.runs(),
                                tables.scenarios(),
                                tables.curves(),
                                tables.summary(),
                                tables.comparisons(),
                                tables.scaling())
                        .map(table -> table.collectAsList().size()))
                .containsExactly(32, 8, 576, 16, 12, 14);
    }

    @Test
    void formatOneResumesWithEveryStoredValue(@TempDir Path temp) throws IOException {
        Path out = Folders.copy(STORED.resolve("out"), temp.resolve("out"));

        Cli resumed = Cli.run("run", STORED.resolve("sweep.yaml"), "--out", out, "--set", "seeds=3")
                .exits(0);

        assertThat(resumed.out()).contains("32 reused, 16 computed");
        assertThat(Duck.column(
                        "select count(*) || ' by ' || version from " + Duck.from(out, "runs") + " group by version"))
                .as("the old rows can be told from the new")
                .containsExactlyInAnyOrder("32 by 0.1.0", "16 by " + Version.VERSION);
        assertThat(Duck.column("select numbers['system.margin'] = params['system.margin']::double from "
                        + Duck.from(out, "runs")))
                .hasSize(48)
                .containsOnly(true);
        assertKeeps(STORED.resolve("out"), out, List.of("runs", "scenarios", "curves"));
    }

    @Test
    void theTunedFolderOpensWhole() {
        Tables tables = Tables.open(SPARK.session(), TUNED.toString());

        assertThat(Stream.of(tables.runs(), tables.scenarios(), tables.summary(), tables.trials())
                        .map(table -> table.collectAsList().size()))
                .containsExactly(8, 2, 4, 8);
    }

    @Test
    void theTunedFolderResumesFromItsOwnSweepWithNothingToCompute(@TempDir Path temp) throws IOException {
        Path out = Folders.copy(TUNED, temp.resolve("out"));

        for (int time = 0; time < 2; time++) {
            assertThat(Cli.run("run", out.resolve("sweep.yaml"), "--out", out)
                            .exits(0)
                            .out())
                    .containsPattern("Runs: +8 \\(8 reused, 0 computed")
                    .containsPattern("Trials: +8 \\(8 reused, 0 computed");
        }

        assertKeeps(TUNED, out, List.of("runs", "scenarios", "curves", "trials"));
        assertReplays(out);
    }

    @Test
    void anOldSearchStandsUntilItIsUpgradedAndThenStaysUpgraded(@TempDir Path temp) throws IOException {
        Path out = Folders.copy(TUNED, temp.resolve("out"));
        Path sweep = TUNED.resolveSibling("sweep.yaml");

        assertThat(Cli.run("run", sweep, "--out", out).exits(0).err())
                .contains("the search kept the choice of release 0.1.0", "--set tuning.upgrade=true");
        assertThat(Cli.run("run", sweep, "--out", out, "--set", "tuning.upgrade=true")
                        .exits(0)
                        .out())
                .containsPattern("Trials: +8 \\(7 reused, 1 computed");
        Cli later = Cli.run("run", sweep, "--out", out).exits(0);

        assertThat(later.err()).doesNotContain("0.1.0");
        assertThat(later.out()).containsPattern("Trials: +8 \\(8 reused, 0 computed");
        assertThat(Duck.column("select eta from " + Duck.from(out, "trials")))
                .as("the default")
                .contains(0.1);
    }

    @Test
    void everyRunOfTheTunedFolderReplaysAsStored() {
        assertReplays(TUNED);
    }

    private static void assertReplays(Path folder) {
        assertThat(Duck.column("select run_id from " + Duck.from(folder, "runs")))
                .hasSize(8)
                .allSatisfy(id ->
                        assertThat(Cli.run("replay", folder, id).exits(0).err()).contains("As stored"));
    }

    /** Every stored row is still there, in the columns that it had. */
    private static void assertKeeps(Path before, Path out, List<String> tables) {
        for (String table : tables) {
            String stored = Duck.from(before, table);
            String columns = Duck.column("describe select * from " + stored).stream()
                    .map(name -> "\"" + name + "\"")
                    .collect(Collectors.joining(", "));
            assertThat(Duck.rows(
                            "select * from " + stored + " except select " + columns + " from " + Duck.from(out, table)))
                    .as(table)
                    .isEmpty();
        }
    }
}
