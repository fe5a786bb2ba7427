package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.testing.Cli;
import org.regretlab.testing.Duck;
import org.regretlab.testing.Folders;
import org.regretlab.testing.LocalSpark;

/** A published plant, which is unstable, under a year of recorded weather. */
class SatelliteTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @Test
    void runsEndToEnd(@TempDir Path temp) throws IOException {
        Path data = Path.of(System.getProperty("regretlab.data", ""));
        Path weather = data.resolve("series/jfk_hourly_2013.csv");
        assumeTrue(Files.exists(weather), "The DAREX plants and the JFK weather are not under regretlab.data");
        Files.copy(weather, temp.resolve("weather.csv"));
        Folders.copy(data.resolve("darex/darex_1_05_satellite"), temp.resolve("plant"));
        Path sweep = Files.writeString(temp.resolve("satellite.yaml"), """
                seeds: 1
                horizon: 8730
                system: {type: matrices, A: plant/A.csv, B: plant/B.csv}
                cost: {type: quadratic, Q: plant/Q.csv, R: plant/R.csv}
                disturbance: {type: file, path: weather.csv, standardize: true}
                controllers: [osc, gpc, lqr]
                """);
        Path out = temp.resolve("out");
        Cli.run("run", sweep.toUri(), "--out", out.toUri()).exits(0);

        assertThat(Duck.column(
                        "select open_loop_radius > 1 and closed_loop_radius < 1 and cost_offline < cost_best_linear and cost_best_linear <= cost_lqr from "
                                + Duck.from(out, "scenarios")))
                .containsExactly(true);
        String runs = Duck.from(out, "runs");
        assertThat(Duck.column("select status = 'ok' and regret_offline > 0 from " + runs))
                .containsExactly(true, true, true);
        // Weather is far from white noise, so a learner can do better than the gain that is optimal for that.
        assertThat(Duck.column("select regret_lqr < 0 from " + runs + " where controller in ('osc', 'gpc')"))
                .containsExactly(true, true);
        assertThat(new ObjectMapper()
                        .readTree(out.resolve("manifest.json").toFile())
                        .path("input_hashes")
                        .path("weather.csv")
                        .asText())
                .isEqualTo("04263dd823851f88fb92da80f26ed904c0e2ce36123f83a4a1aab84124d83755");
    }
}
