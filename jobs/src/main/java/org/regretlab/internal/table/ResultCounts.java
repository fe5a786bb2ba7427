package org.regretlab.internal.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.diagnosis.RunDiagnosis;
import org.regretlab.internal.hindsight.Comparators;
import org.regretlab.internal.hindsight.Diagnostic;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.sweep.plan.Unit;
import org.regretlab.internal.text.Numbers;

/** Counts what a sweep's results came to. Not a record, since tasks return it and Kryo cannot carry those. */
public final class ResultCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Set<String> kernels = new TreeSet<>();
    private long units;
    private long runs;
    private long diverged;
    private long runaway;
    private long failed;
    private long failedComparators;
    private long unconverged;
    private long onEdge;
    private long inSample;
    private @Nullable String firstFailure;

    void add(Unit unit, Result result) {
        units++;
        kernels.add(result.kernels());
        if (unit.isRun()) {
            runs++;
            diverged += result.status() == Status.DIVERGED ? 1 : 0;
            runaway += result.runaway() ? 1 : 0;
            failed += result.failed() ? 1 : 0;
        } else if (unit.comparator() != null) {
            failedComparators += result.failed() ? 1 : 0;
            unconverged += result.unconverged() ? 1 : 0;
            onEdge += result.onEdge() ? 1 : 0;
        }
        if (firstFailure == null && result.failed()) {
            firstFailure = result.message();
        }
    }

    void add(RunRow run) {
        inSample += run.inSample() ? 1 : 0;
    }

    /** Adds the counts of later units. */
    public void add(ResultCounts other) {
        kernels.addAll(other.kernels);
        units += other.units;
        runs += other.runs;
        diverged += other.diverged;
        runaway += other.runaway;
        failed += other.failed;
        failedComparators += other.failedComparators;
        unconverged += other.unconverged;
        onEdge += other.onEdge;
        inSample += other.inSample;
        firstFailure = firstFailure == null ? other.firstFailure : firstFailure;
    }

    public long units() {
        return units;
    }

    public long runs() {
        return runs;
    }

    public long diverged() {
        return diverged;
    }

    /** The runs that finished at a runaway cost. */
    public long runaway() {
        return runaway;
    }

    public long failed() {
        return failed;
    }

    /** Whether no run and no comparator failed. */
    public boolean clean() {
        return failed == 0 && failedComparators == 0;
    }

    public List<String> kernels() {
        return List.copyOf(kernels);
    }

    /** What a user should know before trusting the rows. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!clean()) {
            List<String> what = new ArrayList<>();
            if (failed > 0) {
                what.add(Numbers.counted(failed, "run"));
            }
            if (failedComparators > 0) {
                what.add(Numbers.counted(failedComparators, "comparator solution"));
            }
            warnings.add(String.join(" and ", what) + " failed. The first fault: " + firstFailure);
        }
        if (runaway > 0) {
            warnings.add(RunDiagnosis.warning(runaway));
        }
        if (unconverged > 0) {
            warnings.add(Numbers.counted(unconverged, "comparator solution")
                    + " did not converge, so regret may be understated there."
                    + " See " + cautions() + ", and raise the comparator's `iterations`.");
        }
        if (onEdge > 0) {
            warnings.add(Numbers.counted(onEdge, "solution")
                    + " of best-linear ran to the edge of stability, where the stable gains have no cheapest."
                    + " See scenarios.best_linear_note. To compare with robust gains, give best-linear a `margin`.");
        }
        if (inSample > 0) {
            warnings.add(
                    "the results of " + Numbers.counted(inSample, "tuned run")
                            + " are in-sample: the seed changes nothing there, so the search saw the very run that is reported. To test the choice, run its values on other data.");
        }
        return warnings;
    }

    /** The columns in which searches say that they did not converge. */
    private static String cautions() {
        return Comparators.byDefault().stream()
                        .filter(type -> type.diagnostics().contains(Diagnostic.CONVERGED))
                        .map(type -> "scenarios." + type.noteColumn())
                        .collect(Collectors.joining(", "))
                + ", runs.regret_note and runs.message";
    }
}
