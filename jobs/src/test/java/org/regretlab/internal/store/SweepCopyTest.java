package org.regretlab.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.Sweep;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.table.ResultCounts;

class SweepCopyTest {
    @TempDir
    Path out;

    private final List<String> notes = new ArrayList<>();

    @BeforeAll
    static void quiet() {
        Sessions.logging(false);
    }

    private void publish(String... overrides) {
        try (ClaimedFolder folder = ClaimedFolder.take(out.toString(), new Configuration(), notes::add)) {
            Grid grid = Grid.of(Sweep.parse("controllers: lqr", overrides));
            folder.newPublication().commit(grid, Plan.of(Grid.of(Sweep.parse("controllers: lqr"))), new ResultCounts());
        }
    }

    @Test
    void theSweepFileFollowsEachRunUntilSomeoneEditsIt() throws IOException {
        Path sweep = out.resolve("sweep.yaml");
        Path spare = out.resolve("sweep.resolved.yaml");
        publish("horizon=7");
        publish("horizon=8");
        assertThat(sweep).content().contains("horizon: [8]");
        assertThat(notes).isEmpty();

        String edited = Files.readString(sweep) + "# Try more seeds.\n";
        Files.writeString(sweep, edited);
        publish("horizon=9");
        assertThat(sweep).hasContent(edited);
        assertThat(spare).content().contains("horizon: [9]");
        assertThat(notes).singleElement().asString().contains("left as it is", "sweep.resolved.yaml");

        Files.delete(sweep);
        publish("horizon=10");
        assertThat(sweep).content().contains("horizon: [10]");
        assertThat(spare).doesNotExist();
    }

    @Test
    void inputsAreMendedAndOutliveTheirSweep(@TempDir Path data) throws IOException {
        String recording =
                "disturbance={type: file, path: '" + Files.writeString(data.resolve("w.csv"), "1\n2\n") + "'}";
        publish(recording);
        Path kept = out.resolve("inputs").toFile().listFiles()[0].toPath();
        byte[] sound = Files.readAllBytes(kept);

        Files.writeString(kept, "torn");
        publish(recording);
        publish();
        assertThat(kept).hasBinaryContent(sound);
    }
}
