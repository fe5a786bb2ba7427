package org.regretlab.internal.engine;

/** Hears how a run is going. It is called from more than one thread. */
public interface Listener {
    void note(String text);

    void warning(String text);

    /**
     * Called a few times a second while runs are computed, and last with a share of 1.
     *
     * @param share of the expected time of all that is to be computed
     */
    void progress(long runsDone, long runs, double share);
}
