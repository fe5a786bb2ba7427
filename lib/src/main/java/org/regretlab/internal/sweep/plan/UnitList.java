package org.regretlab.internal.sweep.plan;

import org.regretlab.internal.sweep.grid.ScenarioCell;

/** Numbered units of work, those of a scenario next to each other. They are made when asked for. Thread-safe. */
public interface UnitList {
    int count();

    Unit unit(int index);

    boolean isRun(int index);

    boolean isComparator(int index);

    /** The scenario that a unit is computed on. */
    ScenarioCell scenario(int index);

    /** The first index past a unit's scenario. */
    int scenarioEnd(int index);
}
