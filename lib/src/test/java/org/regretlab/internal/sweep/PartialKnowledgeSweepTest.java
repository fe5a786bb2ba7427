package org.regretlab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.Sweep;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.sweep.write.SweepWriter;

/** Models and sensors as a sweep file has them. */
class PartialKnowledgeSweepTest {
    private static final String PLANT = "system: double-integrator\nhorizon: 3\n";
    private static final Map<String, String> FILES = Map.of("e.csv", "0.1,0.2\n0.3,0.4\n0.5,0.6\n");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sensor: {type: matrix, C: [[1, 0, 0]]}                  | lqg | line 3: sensor.C: C is 1x3, but the system has 2 states, so C needs 2 columns: give a row
            sensor: {type: matrix, C: [[1, 0, 1], [0, 1, 1]]}       | lqg | looks transposed
            sensor: {type: matrix, C: [0, 1]}                       | lqg | line 3: sensor: the pair (A, C) is not detectable: no output sees the mode of A with eigenvalue 1
            sensor: {type: matrix, C: [1, 0], noise_path: e.csv}    | lqg | sensor.noise_path: the errors are 3x2, but C has 1 output
            sensor: {type: random, outputs: 1};cost: {Q: [[1, 0], [0, 1]]} | lqg | line 4: cost.Q: Q is 2x2, but under a sensor the cost is charged on the outputs, and C is 1x2: give a 1x1
            sensor: {type: matrix, C: 1, noise: {diag: [1, 2, 3]}}  | lqg | line 3: sensor.noise: C has 2 outputs, so noise must be one standard deviation, or {diag: [...]} with 2
            sensor: {type: matrix, C: 1, noise: {diag: [1, -2]}}    | lqg | none negative
            sensor: {type: matrix, C: 1, D: 0}                      | lqg | sensor.D: unknown key. The output is y = C x + noise, with no feedthrough
            model: {type: matrices, A: 1, B: 1, c: 1}               | lqg | model.c: unknown key. The output matrix goes at the top of the file
            sensor: random                                          | osc | osc needs the whole state, but the sensor shows only outputs: use its twin dsc
            sensor: [state, random]                                 | gpc | use its twin grc, or sensor: state (found for gpc with system double-integrator, sensor random)
            sensor: random                                          | lqr | use its twin lqg
            sensor: random                                          | hinf | hinf needs the whole state
            model: {type: matrices, A: 1, B: 1}                     | lqr | line 3: model.A: the model's A is 1x1, but the system's is 2x2: give a model with
            model: {type: matrices, A: [[1, 1], [0, 1]], B: [[1, 0], [0, 1]]} | lqr | model.B: the model's B is 2x2, but the system's is 2x1
            model: {type: matrices, A: [[1, 1], [0, 1]], B: [1, 0]} | lqr | line 3: model: on the model's A and B, Cannot find the LQR gain
            model: {type: identified, steps: [2, 100]}              | lqr | line 3: model.steps: steps is 2, too few to identify A and B, whose rows have 3 unknowns each: use at least 3
            """)
    void badInputNamesTheMatrixAndTheRemedy(String lines, String controller, String message) {
        assertThat(Sweeps.fault(PLANT + lines.replace(';', '\n') + "\ncontrollers: " + controller, FILES))
                .contains(message);
    }

    @Test
    void anExperimentThatRunsAwayIsRefused() {
        assertThat(Sweeps.fault(
                        "system: {type: matrices, A: 2, B: 1}\nstabilizer: none\nmodel: identified\ncontrollers: lqr"))
                .contains("line 3: model: the experiment diverges", "use stabilizer: auto");
    }

    @Test
    void theyAreAxesWhoseDefaultsChangeNoId() {
        Grid plain = Sweeps.grid("seeds: 1\ncontrollers: lqg");
        List<ScenarioCell> cells = Sweeps.scenarios(Sweeps.grid("""
                seeds: 1
                model: [exact, {type: perturbed, error: [0.01, 0.1]}]
                sensor: [state, {type: random, noise: 0.5}]
                controllers: lqg
                """));

        assertThat(cells)
                .extracting(ScenarioCell::id)
                .hasSize(6)
                .doesNotHaveDuplicates()
                .startsWith(plain.scenario(0).id());
        assertThat(cells.get(5).texts().values()).containsSequence("perturbed(error=0.1)", "random");
        assertThat(cells.get(5).params()).containsEntry("model.error", "0.1").containsEntry("sensor.noise", "0.5");
    }

    @ParameterizedTest
    @CsvSource({"model, true", "sensor, true", "tuning, true", "model_a, false", "sensors, false"})
    void aFileThatKeptAnAnchorUnderSuchAKeyMeansWhatItDid(String key, boolean warned) {
        String rest = ": &plant {type: matrices, A: 0.5, B: 1}\nsystem: *plant\ncontrollers: lqr";
        Grid grid = Sweeps.grid(key + rest);

        assertThat(Sweeps.runs(grid)).isEqualTo(Sweeps.runs(Sweeps.grid("plant" + rest)));
        assertThat(Plan.of(grid).warnings())
                .hasSize(warned ? 1 : 0)
                .allMatch(warning -> warning.contains("line 1: `" + key + "` holds an anchor"));
    }

    @Test
    void aTypeThatOnlyTheyHaveShowsThatTheyAreMeant() {
        Grid grid = Sweeps.grid("""
                plant: &plant {type: matrices, A: 0.5, B: 1}
                sensor: {type: matrix, C: 1, noise: &level 0.3}
                disturbance: {scale: *level}
                model: *plant
                system: {<<: *plant, A: 0.6}
                controllers: lqg
                """);

        assertThat(grid.scenario(0).texts().values()).containsSequence("matrices", "matrix");
        assertThat(Plan.of(grid).warnings()).isEmpty();
    }

    @Test
    void theBuilderHasThemToo() {
        Sweep built = Sweep.builder()
                .model("identified", Map.of("steps", 50))
                .sensor("random", Map.of("outputs", 2))
                .controller("lqg", Map.of())
                .build();

        assertThat(Sweeps.runs(Grid.of(built)))
                .isEqualTo(Sweeps.runs(Sweeps.grid(
                        "model: {type: identified, steps: 50}\nsensor: {type: random, outputs: 2}\ncontrollers: lqg")));
    }

    @Test
    void aContinuousTimeModelIsHeldAsASystemIs() {
        Grid grid = Sweeps.grid("""
                system: {type: matrices, A: [[0, 1], [-1, 0]], B: [0, 1], dt: 0.1}
                model: {type: matrices, A: [[0, 1], [-1, 0]], B: [0, 1], dt: 0.1}
                controllers: lqr
                """);

        assertThat(Scenario.of(grid.scenario(0).spec()).model().exactModel()).isTrue();
    }

    @Test
    void noiseDiffersByOutputAndListsStayAxes() {
        String sweep = PLANT + "seeds: 1\ncontrollers: lqg\nsensor: {type: matrix, C: 1, noise: %s}";
        Grid grid = Sweeps.grid(sweep.formatted("[0.5, {diag: [0.3, 0.4]}]"));
        Scenario own = Scenario.of(grid.scenario(1).spec());

        assertThat(own.outputNoises()).isEqualTo(Matrix.diagonal(0.3, 0.4));
        assertThat(own.outputNoise()).isCloseTo(Math.sqrt(0.125), within(1e-15));
        assertThat(Sweeps.runs(Sweeps.grid(SweepWriter.of(grid)))).isEqualTo(Sweeps.runs(grid));
        assertThat(Sweeps.grid(sweep.formatted("[[0.3, 0.4]]")).scenarioCount()).isEqualTo(2);
        assertThat(Sweeps.grid(sweep.formatted("[0, [0.3, 0.4]]")).scenarioCount())
                .isEqualTo(3);
    }

    /** The ids are those that 88da98b gives this sweep with no delay2. */
    @Test
    void dscWithoutTheDelayKeepsItsReleasedIds() {
        ConfigCell undelayed =
                Sweeps.grid("controllers: {type: dsc, delay2: 0}").config(0);
        ConfigCell usual = Sweeps.grid("controllers: dsc").config(0);

        assertThat(undelayed.id()).isEqualTo("3db7322fa54f558a929f").isEqualTo(undelayed.trialId(Map.of()));
        assertThat(usual.id()).isNotEqualTo(undelayed.id()).isEqualTo(usual.trialId(Map.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~# The sweep of this folder's tables. regretlab rewrites it~ | 0
            ~# The run 0123456789abcdef0123.~                            | 0
            ~# My own file~                                              | 1
            """)
    void aFileThatAnEarlierReleaseWroteHasItsDsc(String firstLine, int delay) {
        String older = SweepWriter.of(Sweeps.grid("controllers: [dsc, lqg]")).replaceFirst("delay2: 1,?", "");
        Grid grid = Sweeps.grid(firstLine + "\n" + older);

        assertThat(older).doesNotContain("delay2");
        assertThat(Sweeps.values(grid, "delay2")).containsExactly(delay, null);
        assertThat(Plan.of(grid).warnings())
                .filteredOn(text -> text.contains("delay2: 0"))
                .hasSize(1 - delay);
        assertThat(Sweeps.values(Sweeps.grid(firstLine + "\ncontrollers: {type: dsc, h: 2}"), "delay2"))
                .containsExactly(1);
    }
}
