package org.regretlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.internal.hindsight.ComparatorResult;
import org.regretlab.internal.hindsight.ComparatorType;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Outcome;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.Simulation;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The expected values come from oracle_world.py, in which each run has its own comparators. */
@Tag("kernels")
class WorldGoldenTest {
    @ParameterizedTest
    @CsvSource({
        "world-adversary, 1e-7",
        "world-cart-pole, 1e-7",
        "world-everything, 1e-6",
        "world-forecast, 1e-6",
        "world-forecast-wrong, 1e-6",
        "world-limits, 1e-7",
        "world-minimax, 1e-6",
        "world-pendulum, 1e-7",
        "world-switching, 1e-7",
        "world-tracking, 1e-7"
    })
    void matchesTheOracle(String name, double share) throws IOException {
        Path folder = Path.of(System.getProperty("regretlab.root"), "lib/src/test/resources/golden", name);
        Map<?, ?> golden = (Map<?, ?>) new Load(LoadSettings.builder().build())
                .loadFromString(Files.readString(folder.resolve("expected.json")));
        Grid grid = Grid.of(Sweep.load(folder.resolve("sweep.yaml")));
        Scenario scenario = Scenario.of(grid.scenario(0).spec());

        Map<?, ?> runs = (Map<?, ?>) golden.get("runs");
        assertThat(runs).hasSize(grid.configCount());
        for (int i = 0; i < grid.configCount(); i++) {
            ConfigCell config = grid.config(i);
            Map<?, ?> expected = (Map<?, ?>) runs.get(config.label());
            List<Double> costs = new ArrayList<>();
            Outcome outcome = Simulation.run(scenario, config.choice(), (t, cost, x, u, w, y) -> costs.add(cost));

            assertThat(outcome.status())
                    .as("%s: %s", config.label(), outcome.message())
                    .isEqualTo(Status.OK);
            assertClose(config.label(), outcome.trajectory().curve().total(), expected.get("total_cost"), share);
            assertClose(
                    config.label() + " saturated", outcome.trajectory().saturated(), expected.get("saturated"), share);
            List<?> first = (List<?>) expected.get("first_costs");
            for (int t = 0; t < first.size(); t++) {
                assertClose(config.label() + " at step " + t, costs.get(t), first.get(t), share);
            }
            if (expected.containsKey("promise")) {
                assertClose(
                        config.label() + " promise",
                        outcome.values().number("promise"),
                        expected.get("promise"),
                        share);
            }
            Map<?, ?> comparators = (Map<?, ?>) expected.get("comparators");
            assertThat(comparators).hasSameSizeAs(grid.comparators());
            for (Choice<ComparatorType> comparator : grid.comparators()) {
                ComparatorResult found = Comparators.solve(scenario, comparator, config.choice());
                String subject = comparator.type().name() + " of " + config.label();
                assertThat(found.curve()).as("%s: %s", subject, found.note()).isNotNull();
                assertClose(
                        subject,
                        found.curve().total(),
                        comparators.get(comparator.type().name()),
                        share);
            }
        }
    }

    private static void assertClose(String subject, double found, Object expected, double share) {
        double value = ((Number) expected).doubleValue();
        assertThat(found).as(subject).isCloseTo(value, within(share * Math.abs(value)));
    }
}
