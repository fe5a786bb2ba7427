package org.regretlab.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.regretlab.internal.simulation.PassPlanner;
import org.regretlab.internal.sweep.plan.UnitList;
import org.regretlab.internal.sweep.plan.UnitTimes;

/**
 * Cuts pending units into tasks of about equal expected time, and puts the longest first. A long scenario is spread over many
 * tasks, and short ones stay whole and share a task. Runs that gain from lockstep stay together, in groups as large as
 * still keep the cores busy.
 */
final class Schedule {
    /** Making and keeping one result. */
    private static final double UNIT_SECONDS = 4e-5;

    /** Below this, Spark's own work for a task starts to show. */
    private static final double SHORT_SECONDS = 0.4;

    /** Progress is counted in tasks, and a task that is lost starts again. */
    private static final double LONG_SECONDS = 10;

    /** An estimate can be far off, as for a plugin that gives none, so even a small sweep is spread. */
    private static final int FEWEST_TASKS_A_CORE = 6;

    private static final int USUAL_TASKS_A_CORE = 25;
    private static final int MOST_TASKS = 50_000;

    /** This last share of the work goes in smaller tasks, so that the cores end together. */
    private static final double TAIL = 0.1;

    private static final int TAIL_PIECES = 3;

    /** A pass has work of its own that is worth about so many runs, which is the price of cutting a group in two. */
    private static final double PASS_IN_RUNS = 4;

    /** With the cores busy for this share of the time, smaller groups have nothing to win. */
    private static final double BUSY = 0.95;

    private final UnitList units;
    private final BitSet pending;
    private final UnitTimes costs;
    private final double total;

    Schedule(UnitList units, BitSet pending, UnitTimes costs) {
        this.units = units;
        this.pending = pending;
        this.costs = costs;
        this.total = seconds(Math.max(0, pending.nextSetBit(0)), pending.length());
    }

    /** Tasks that keep so many cores busy. */
    List<Batch> forCores(int cores) {
        double wanted = Math.max((double) USUAL_TASKS_A_CORE * cores, Math.min(MOST_TASKS, total / LONG_SECONDS));
        double size = total / Math.max((double) FEWEST_TASKS_A_CORE * cores, Math.min(wanted, total / SHORT_SECONDS));
        List<Batch> best = List.of();
        double soonest = Double.POSITIVE_INFINITY;
        for (int group = PassPlanner.MOST_RUNS; group > 0 && BUSY * soonest > total / cores; group /= 2) {
            List<Batch> batches = cut((made, left) -> left > TAIL * total ? size : size / TAIL_PIECES, group);
            double end = end(batches, cores);
            if (end < soonest) {
                best = batches;
                soonest = end;
            }
        }
        return best;
    }

    /** When the last task ends, if each core takes the next one as soon as it is free. */
    private static double end(List<Batch> batches, int cores) {
        PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
        batches.forEach(batch -> free.add(free.remove() + batch.seconds()));
        return Collections.max(free);
    }

    /** So many tasks, or fewer if the units do not divide that far. */
    List<Batch> inTasks(int tasks) {
        return cut((made, left) -> made + 1 < tasks ? left / (tasks - made) : Double.POSITIVE_INFINITY, 1);
    }

    /** The size of the next task, from the count of those made and the seconds that are left. */
    @FunctionalInterface
    private interface Sizes {
        double next(int made, double left);
    }

    /** Cuts no group of up to so many runs in lockstep, be they of one scenario or of several. */
    private List<Batch> cut(Sizes sizes, int group) {
        List<Batch> batches = new ArrayList<>();
        double left = total;
        int unit = pending.nextSetBit(0);
        while (unit >= 0) {
            double size = sizes.next(batches.size(), left);
            int first = unit;
            int end = unit;
            int splitUntil = 0;
            double filled = 0;
            double lost = 0;
            int joined = 0;
            while (unit >= 0) {
                int scenarioEnd = units.scenarioEnd(unit);
                int joining = costs.joiningRuns(unit);
                double whole = joining > 0 && joining < group ? Math.max(size, LONG_SECONDS) : size;
                if (unit >= splitUntil && seconds(unit, scenarioEnd) > whole) {
                    splitUntil = scenarioEnd;
                }
                int next = unit < splitUntil ? groupEnd(unit, group) : scenarioEnd;
                double more = seconds(unit, next);
                boolean fillsPass = joining > 0 && joined % group >= joining && filled + more < LONG_SECONDS;
                if (unit > first && filled + more / 2 > size && !fillsPass) {
                    break;
                }
                joined += unit < splitUntil ? 0 : joining;
                filled += more;
                lost += unit < splitUntil ? lostByCutting(unit, next, group) : 0;
                end = next;
                unit = pending.nextSetBit(next);
            }
            lost += joined > 0 && joined < PassPlanner.MOST_RUNS ? lostByCutting(first, end, joined) : 0;
            batches.add(new Batch(first, pending.get(first, end), filled + lost));
            left -= filled;
        }
        batches.sort(Comparator.comparingDouble(Batch::seconds).reversed());
        return batches;
    }

    /** The index past the group that starts at a unit. Comparators between its runs go along. */
    private int groupEnd(int first, int group) {
        Optional<String> learner =
                group == 1 ? Optional.empty() : units.unit(first).lockstepName();
        int end = first + 1;
        int runs = learner.isPresent() ? 1 : group;
        for (int unit = end; runs < group && unit < units.scenarioEnd(first); unit++) {
            if (pending.get(unit) && units.isRun(unit)) {
                if (!units.unit(unit).lockstepName().equals(learner)) {
                    break;
                }
                runs++;
                end = unit + 1;
            }
        }
        return end;
    }

    /** The seconds that a group's runs lose, if they were estimated in the largest groups and are cut into these. */
    private double lostByCutting(int from, int to, int group) {
        double seconds = 0;
        for (int unit = from; unit < to; unit++) {
            seconds += pending.get(unit) && units.unit(unit).lockstepName().isPresent() ? costs.seconds(unit) : 0;
        }
        return seconds * PASS_IN_RUNS * (1.0 / group - 1.0 / PassPlanner.MOST_RUNS);
    }

    private double seconds(int from, int to) {
        double sum = 0;
        for (int unit = from; unit < to; unit++) {
            sum += pending.get(unit) ? UNIT_SECONDS + costs.seconds(unit) : 0;
        }
        return sum;
    }
}
