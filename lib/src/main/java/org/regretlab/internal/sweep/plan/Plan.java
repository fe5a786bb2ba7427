package org.regretlab.internal.sweep.plan;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.regretlab.api.InputException;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.tuning.Tuner;
import org.regretlab.internal.yaml.Problems;

/**
 * What a sweep will take, found without running it.
 *
 * @param seconds the processor time of all runs and comparators, to a factor of a few
 * @param searches the time of the trials, which {@code seconds} leaves out
 * @param shares the time of each controller with its usual trials, and of each comparator, the longest first
 * @param inPython the labels whose parts run in Python, for which any time is a guess
 * @param bytes the memory of the largest run or comparator, with the sweep's inputs
 * @param complete whether every setting was checked with every config. A large grid is checked on a sample
 * @param autoChoice what {@code stabilizer: auto} chose, or an empty string
 * @param notes the comparators that do not apply, and why
 * @param warnings what should be said before the sweep is run
 * @param theory the first few uses of {@code theory}
 * @param moreTheory whether there are uses beyond those
 */
public record Plan(
        double seconds,
        TrialTime searches,
        List<Share> shares,
        List<String> inPython,
        double bytes,
        boolean complete,
        String autoChoice,
        List<String> notes,
        List<String> warnings,
        List<TheoryUse> theory,
        boolean moreTheory) {
    /** The processor seconds of all searches, were each trial like the first: at their usual length, and at their budget. */
    public record TrialTime(double usual, double most) {
        /** The usual time on the clock. Each round waits for the one before, and lasts for a trial at the longest horizon. */
        public double onCores(Grid grid, int cores) {
            IntSummaryStatistics horizons =
                    grid.horizons().stream().collect(Collectors.summarizingInt(Integer::intValue));
            double trials = Math.max(1.0, (double) Tuner.mostTrials(grid))
                    * grid.tuning().mostSeeds();
            double longest = most / trials * horizons.getMax() / horizons.getAverage();
            int rounds = Tuner.usualRounds(grid);
            return Math.max(usual / cores, rounds * longest) + rounds * Tuner.ROUND_SECONDS;
        }
    }

    /** The processor seconds of the entries with one label, under {@code controllers} or {@code comparators}. */
    public record Share(String key, String label, double seconds) {}

    /** The theorem's constants for one config on one scenario, and what they give for the parameters that ask. */
    public record TheoryUse(String subject, Map<String, Object> constants, Map<String, Object> values) {}

    /**
     * Checks that the parts of a sweep fit together, on its first seed.
     *
     * @throws InputException with every fault found
     */
    public static Plan of(Grid grid) {
        Problems problems = new Problems();
        Plan plan = new SweepChecker(grid, problems).plan();
        problems.throwIfAny();
        return plan;
    }
}
