package org.regretlab.internal.simulation;

/** Sees every step of a run. */
@FunctionalInterface
public interface StepObserver {
    StepObserver NONE = (t, cost, stateNorm, controlNorm) -> {};

    void step(int t, double cost, double stateNorm, double controlNorm);
}
