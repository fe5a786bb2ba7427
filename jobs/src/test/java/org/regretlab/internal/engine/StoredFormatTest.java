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

/** A folder that release 0.1.0 wrote. */
class StoredFormatTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static final Path STORED =
            Path.of(System.getProperty("regretlab.root"), "jobs/src/test/resources/format-1");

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
        for (String table : List.of("runs", "scenarios", "curves")) {
            String stored = Duck.from(STORED.resolve("out"), table);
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
