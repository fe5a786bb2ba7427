package org.regretlab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regretlab.api.Disturbance;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.read.SweepReader;

/** The keys that say how to read a file belong to every parameter that is a series. */
class ReadingKeysTest {
    private record Tape(String name, String summary, List<Parameter> parameters) implements DisturbanceType {
        @Override
        public Disturbance create(Settings settings, Problem problem) {
            return (t, random, w) -> {};
        }
    }

    @Test
    void everySeriesTakesTheKeysForReading() {
        Grid grid = Sweeps.grid("""
                system: double-integrator
                horizon: 3
                seeds: 1
                controllers: lqg
                sensor: {type: matrix, C: [1, 0], noise_path: e.csv, skip_bottom: 1, marks: [[x], [x, 3]], missing: hold, reverse: true}
                """, Map.of("e.csv", "e\n3\nx\n1\nend\n"));

        assertThat(Sweeps.scenarios(grid))
                .extracting(cell -> cell.params().get("sensor.noise_path"))
                .containsExactly("[[1], [1], [3]]", "[[1], [1], [1]]");
    }

    @Test
    void aPluginThatReversesByItselfGetsItsRowsAsTheyStand() {
        Tape tape = new Tape(
                "tape", "", List.of(Parameter.of("path", Parameter.Kind.SERIES, ""), Parameter.flag("reverse", "")));
        Grid grid = SweepReader.of(
                Map.of(
                        "controllers",
                        "zero",
                        "disturbance",
                        Map.of("type", "tape", "path", "w.csv", "reverse", true, "skip_top", 1)),
                "s.yaml",
                location -> new ByteArrayInputStream("5\n6\n7\n".getBytes(StandardCharsets.UTF_8)),
                Catalog.load().with(List.of(tape)));

        assertThat(grid.scenario(0).params())
                .containsEntry("disturbance.path", "[[6], [7]]")
                .containsEntry("disturbance.reverse", "true");
    }
}
