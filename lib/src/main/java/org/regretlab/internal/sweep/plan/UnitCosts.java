package org.regretlab.internal.sweep.plan;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.regretlab.api.ControllerType;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.TimeModel;
import org.regretlab.internal.sweep.grid.Grid;

/** The seconds that each unit is expected to take. They decide how work is cut and ordered, and never what it gives. */
public final class UnitCosts implements UnitTimes {

    private static final int MOST_ESTIMATES = 200_000;
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final GridUnits units;
    private final int[] horizons;
    private final int longest;

    /** By setting, the seconds of each slot at the longest horizon. A setting that is not here is like the one before it. */
    private final NavigableMap<Long, double[]> sampled = new TreeMap<>();

    private final NavigableMap<Long, Integer> joining = new TreeMap<>(Map.of(0L, 0));

    public UnitCosts(GridUnits units) {
        Grid grid = units.grid();
        this.units = units;
        this.horizons = grid.horizons().stream().mapToInt(Integer::intValue).toArray();
        this.longest = Collections.max(grid.horizons());
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        sample(0);
        // Coarse to fine, so that the sample is even whenever it stops.
        for (long stride = Long.highestOneBit(grid.settingCount()); stride > 0; stride /= 2) {
            for (long setting = stride; setting < grid.settingCount(); setting += 2 * stride) {
                if ((long) sampled.size() * units.first(1) > MOST_ESTIMATES || System.nanoTime() - deadline > 0) {
                    return;
                }
                sample(setting);
            }
        }
    }

    @Override
    public int joiningRuns(int unit) {
        long setting = units.scenarioOf(unit) / units.grid().seedCount() / horizons.length;
        return Objects.requireNonNull(joining.floorEntry(setting)).getValue();
    }

    @Override
    public double seconds(int unit) {
        long settingAndHorizon = units.scenarioOf(unit) / units.grid().seedCount();
        int slot = units.slot(unit);
        double[] like = Objects.requireNonNull(sampled.floorEntry(settingAndHorizon / horizons.length))
                .getValue();
        // A setting that was not sampled has more slots than the one before it if its disturbance alone reacts.
        double seconds = like[Math.min(slot, like.length - 1)];
        return slot == 0 ? seconds : seconds * horizons[(int) (settingAndHorizon % horizons.length)] / longest;
    }

    /** A scenario that cannot be set up fails at once in its task too, so it costs nothing. */
    private void sample(long setting) {
        Grid grid = units.grid();
        int first = units.first((setting * horizons.length + grid.horizons().indexOf(longest)) * grid.seedCount());
        int count = units.scenarioEnd(first) - first;
        sampled.put(setting, Faults.contain(() -> estimates(setting, first, count), fault -> new double[count]));
    }

    private double[] estimates(long setting, int first, int count) {
        double[] seconds = new double[count];
        Scenario scenario = Scenario.of(units.scenario(first).spec());
        Arrays.setAll(seconds, slot -> units.unit(first + slot).seconds(scenario));
        int[] runs = IntStream.range(0, seconds.length)
                .filter(slot -> units.isRun(first + slot))
                .toArray();
        List<Choice<ControllerType>> choices = IntStream.of(runs)
                .mapToObj(slot -> units.config(first + slot).choice())
                .toList();
        joining.put(
                setting,
                new TimeModel(scenario)
                        .together(choices, true, (run, estimate) -> seconds[runs[run]] = estimate.seconds()));
        return seconds;
    }
}
