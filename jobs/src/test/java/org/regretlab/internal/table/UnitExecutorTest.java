package org.regretlab.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.regretlab.Sweep;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.internal.model.ModelType;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.sweep.grid.Choices;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.plan.GridUnits;
import org.regretlab.internal.sweep.plan.Unit;
import org.regretlab.internal.sweep.plan.UnitList;
import org.regretlab.internal.world.WorldParts;

class UnitExecutorTest {
    private static final GridUnits UNITS = new GridUnits(
            Grid.of(Sweep.parse("{seeds: 1, horizon: 20, controllers: zero, comparators: []}")), Choices.NONE);

    /** A model is made when it is first asked for, after the scenario has been set up. */
    private record BrokenModel(Error fault) implements ModelType {
        @Override
        public String name() {
            return "broken";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of();
        }

        @Override
        public LinearSystem create(Settings settings, WorldParts world) {
            throw fault;
        }
    }

    /** The scenario's facts and its one run, under another model. */
    private record Remodelled(ModelType model) implements UnitList {
        @Override
        public int count() {
            return UNITS.count();
        }

        @Override
        public Unit unit(int index) {
            return UNITS.unit(index);
        }

        @Override
        public boolean isRun(int index) {
            return UNITS.isRun(index);
        }

        @Override
        public boolean isComparator(int index) {
            return false;
        }

        @Override
        public ScenarioCell scenario(int index) {
            ScenarioCell cell = UNITS.scenario(index);
            return new ScenarioCell(
                    cell.id(),
                    cell.settingId(),
                    cell.spec().with("model", Choice.of(model)),
                    cell.texts(),
                    cell.params());
        }

        @Override
        public int scenarioEnd(int index) {
            return count();
        }
    }

    static Stream<Error> faults() {
        return Stream.of(new NoClassDefFoundError("a/Helper"), new AssertionError("a < b"), new StackOverflowError());
    }

    @ParameterizedTest
    @MethodSource("faults")
    void anErrorInAPartFailsItsUnitsAndNotTheJob(Error fault) {
        List<Result> results = new ArrayList<>();
        UnitExecutor.compute(
                new Remodelled(new BrokenModel(fault)),
                new int[] {0, 1},
                (index, scenario, unit, result) -> results.add(result));
        assertThat(results)
                .hasSize(2)
                .allMatch(Result::failed)
                .extracting(Result::message)
                .containsOnly(fault.toString());
    }
}
