package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;
import org.regretlab.testing.LocalSpark;

class NoReportTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @Test
    void writesOnlyTheTablesAndLeavesNoFigureOfEarlierOnes(@TempDir Path temp) throws IOException {
        Path out = temp.resolve("out");
        Path sweep = Files.writeString(
                temp.resolve("a.yaml"), "{seeds: 2, horizon: 8, system: {states: 2, controls: 1}, controllers: lqr}");
        assertThat(Cli.run("run", sweep, "--out", out).exits(0).err())
                .containsPattern("(?s)%  Writing the tables.*%  Writing the report.*100%")
                .containsOnlyOnce("100%");
        assertThat(out.resolve("figures")).isDirectoryContaining("glob:**.pdf");
        Path mine = Files.writeString(out.resolve("figures/mine.pdf"), "");

        Cli bare = Cli.run("run", sweep, "--out", out, "--set", "seeds=3", "--no-report")
                .exits(0);

        assertThat(bare.out()).contains("2 reused, 1 computed").doesNotContain("Report:");
        assertThat(Duck.table(out, "summary")).hasSize(1);
        assertThat(out.resolve("report.html")).doesNotExist();
        assertThat(out.resolve("figures").toFile().listFiles()).containsExactly(mine.toFile());
    }
}
