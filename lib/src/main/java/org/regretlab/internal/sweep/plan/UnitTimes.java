package org.regretlab.internal.sweep.plan;

/** What a schedule is told of a list's units. */
@FunctionalInterface
public interface UnitTimes {
    /** The expected time, in a full pass if the unit is a run that joins those of other scenarios. */
    double seconds(int unit);

    /** The runs that the unit's scenario brings to such a pass, or 0. */
    default int joiningRuns(int unit) {
        return 0;
    }
}
