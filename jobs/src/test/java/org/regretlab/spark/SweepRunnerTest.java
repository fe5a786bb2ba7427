package org.regretlab.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.Sweep;
import org.regretlab.api.InputException;
import org.regretlab.testing.LocalSpark;

class SweepRunnerTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @Test
    void runsOnTheCallersSessionAndLeavesItAsItWas(@TempDir Path temp) throws IOException {
        String folder = temp.resolve("[a] *").toString();
        Sweep sweep = Sweep.builder()
                .seeds(4)
                .horizon(10, 20)
                .controller("osc", Map.of("h", List.of(1, 2)))
                .controller("lqr", Map.of())
                .build();
        String settings = SPARK.session().conf().getAll().toString();

        Tables tables = SweepRunner.on(SPARK.session()).partitions(3).run(sweep, folder);

        assertThat(Stream.of(tables.runs(), tables.scenarios(), tables.curves(), tables.summary(), tables.comparisons())
                        .map(Dataset::count))
                .containsExactly(24L, 8L, 360L, 6L, 2L);
        assertThat(tables.scaling().columns()).contains("exponent");
        assertThat(SPARK.session().conf().getAll().toString()).isEqualTo(settings);
        assertThat(Tables.open(SPARK.session(), folder).runs().collectAsList())
                .isEqualTo(tables.runs().collectAsList());

        Files.delete(Path.of(folder, "curves")
                .resolve(Path.of(folder, "curves").toFile().list()[0]));
        assertThatThrownBy(tables::curves).isInstanceOf(InputException.class).hasMessageContaining("incomplete");
        assertThat(SweepRunner.on(SPARK.session())
                        .recompute()
                        .run(sweep, folder)
                        .curves()
                        .count())
                .isEqualTo(360);
    }
}
