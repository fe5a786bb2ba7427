package org.regretlab.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.Sweep;
import org.regretlab.internal.store.JournalEntry;
import org.regretlab.internal.sweep.grid.Choices;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.plan.GridUnits;
import org.regretlab.internal.sweep.plan.UnitCosts;

class ScheduleTest {
    private static GridUnits units(String sweep) {
        return new GridUnits(Grid.of(Sweep.parse(sweep)), Choices.NONE);
    }

    private static BitSet all(GridUnits units) {
        BitSet pending = new BitSet();
        pending.set(0, units.count());
        return pending;
    }

    /**
     * The share of the time that cores work, if each takes the next task when it is free and the estimates are right. With
     * more long units than cores, one core must take two of them, and the wait for that counts as work.
     */
    private static double busyShare(List<Batch> batches, int cores, double[] risingUnitSeconds) {
        int last = risingUnitSeconds.length - cores;
        double twoUnits = risingUnitSeconds[last] + risingUnitSeconds[last - 1];
        PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
        batches.forEach(batch -> free.add(free.remove() + batch.seconds()));
        return Math.max(batches.stream().mapToDouble(Batch::seconds).sum() / cores, twoUnits) / Collections.max(free);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{seeds: 20, horizon: [1000, 1000000], controllers: [{type: osc, h: [2, 4, 8], eta: [0.01, 0.1, 1]}, gpc, lqr]}",
                "{seeds: 1, horizon: 10000, controllers: [{type: osc, eta: {from: 0.001, to: 1, count: 5000}}]}",
                "{seeds: 100000, horizon: 10, controllers: [lqr], comparators: []}",
                "{seeds: 8, horizon: 100000, system: {type: random, states: [4, 20]}, controllers: [{type: gpc, m: [2, 200], eta: [0.1, 1]}], comparators: [best-in-class, lqr]}"
            })
    void everyCoreStaysBusyAndEveryUnitIsInOneTask(String sweep) {
        GridUnits units = units(sweep);
        UnitCosts costs = new UnitCosts(units);
        Schedule schedule = new Schedule(units, all(units), costs);
        double[] seconds = IntStream.range(0, units.count())
                .mapToDouble(costs::seconds)
                .sorted()
                .toArray();
        for (int cores : new int[] {2, 16}) {
            List<Batch> batches = schedule.forCores(cores);
            assertThat(batches.stream().flatMapToInt(Batch::units).sorted().toArray())
                    .isEqualTo(IntStream.range(0, units.count()).toArray());
            assertThat(batches)
                    .hasSizeLessThan(1000)
                    .isSortedAccordingTo(
                            Comparator.comparingDouble(Batch::seconds).reversed());
            assertThat(busyShare(batches, cores, seconds)).isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "40, 32, 2, 32",
        "4, 5, 2, 5",
        "5, 3, 2, 3",
        "1, 32, 2, 16",
        "1, 64, 8, 8",
        "1, 32, 16, 2",
        "1, 32, 32, 1"
    })
    void runsInLockstepAreCutOnlyToFillTheCores(int seeds, int stepSizes, int cores, int group) {
        GridUnits units =
                units("{seeds: " + seeds + ", horizon: 1000000, comparators: [], controllers: [{type: osc, eta:"
                        + " {from: 0.001, to: 1, count: " + stepSizes + "}}]}");

        List<Batch> batches = new Schedule(units, all(units), new UnitCosts(units)).forCores(cores);

        assertThat(batches.stream()
                        .map(batch -> batch.units().filter(units::isRun).count())
                        .filter(runs -> runs > 0))
                .hasSizeGreaterThanOrEqualTo(cores)
                .allMatch(runs -> runs % group == 0);
    }

    @ParameterizedTest
    @CsvSource({"2, 32", "8, 16", "32, 4"})
    void seedsThatShareAPassAreCutOnlyToFillTheCores(int cores, int group) {
        GridUnits units = units(
                "{seeds: 128, horizon: 500000, system: double-integrator, comparators: [], controllers: [{type: gpc, m: 5}]}");

        assertThat(new Schedule(units, all(units), new UnitCosts(units)).forCores(cores))
                .allMatch(batch -> batch.units().filter(units::isRun).count() == group);
    }

    @Test
    void onlyPendingUnitsAreScheduledInTheTasksAskedFor() {
        GridUnits units = units("{seeds: 10, controllers: [{type: osc, h: [2, 4, 8]}, lqr]}");
        BitSet pending = new BitSet();
        IntStream.range(0, units.count()).filter(unit -> unit % 3 == 1).forEach(pending::set);
        for (int tasks : new int[] {1, 7, 1000}) {
            List<Batch> batches = new Schedule(units, pending, new UnitCosts(units)).inTasks(tasks);
            assertThat(batches).hasSize(Math.min(tasks, pending.cardinality()));
            assertThat(batches.stream().flatMapToInt(Batch::units).sorted().toArray())
                    .isEqualTo(pending.stream().toArray());
        }
    }

    @Test
    void aUnitIsFoundAgainByItsKey() {
        GridUnits units = units(
                "{seeds: [9, 2, 40], horizon: [20, 10], signal: [linear, relu], controllers: [osc, lqr], comparators: [lqr, best-in-class, offline]}");
        JournalKeys keys = new JournalKeys(units);
        JournalKeys narrower =
                new JournalKeys(units("{seeds: [9], horizon: 10, controllers: [osc], comparators: [offline]}"));
        List<JournalEntry.Key> all = IntStream.range(0, units.count())
                .mapToObj(unit -> JournalKeys.of(units.scenario(unit), units.unit(unit)))
                .toList();
        assertThat(all.stream().mapToInt(keys::unit).toArray())
                .isEqualTo(IntStream.range(0, units.count()).toArray());
        assertThat(all.stream()
                        .mapToInt(narrower::unit)
                        .filter(unit -> unit != JournalKeys.OUTSIDE)
                        .toArray())
                .containsExactly(0, 1, 2);
    }
}
