package org.regretlab.internal.engine;

/** Hears how a run is going. It is called from more than one thread. */
public interface Listener {
    void note(String text);

    void warning(String text);

    /** Called a few times a second while units are computed, and last with a share of 1. */
    void progress(Progress progress);

    default void begin(Phase phase) {
        note(phase.text());
    }

    /** Called at the end of each round of the searches, and a few times a second in a long one. */
    void searching(SearchProgress progress);
}
