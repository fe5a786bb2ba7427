package org.regretlab.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Runs that are played together, each in its own lane of every {@link Lanes}. It knows which of them are still playing. */
public final class RunGroup {
    /** The runs that one vector of the processor holds. */
    public static final int VECTOR = KernelLoader.PROTOTYPE.lanes();

    public final int runs;
    public final int width;

    private final boolean[] stopped;
    private final @Nullable Throwable[] faults;
    private int playing;

    public RunGroup(int runs) {
        this.runs = runs;
        this.width = widthOf(runs);
        this.stopped = new boolean[runs];
        this.faults = new Throwable[runs];
        this.playing = runs;
    }

    /** The lanes that so many runs take: whole vectors, or one lane for a single run, whose entries then fill them. */
    public static int widthOf(int runs) {
        return runs == 1 ? 1 : (runs + VECTOR - 1) / VECTOR * VECTOR;
    }

    /** A vector of zeros for each run. */
    public Lanes vector(int size) {
        return matrix(1, size);
    }

    /** A matrix of zeros for each run. */
    public Lanes matrix(int rows, int columns) {
        return Lanes.of(this, rows, columns);
    }

    public boolean isPlaying(int run) {
        return !stopped[run];
    }

    public boolean anyPlaying() {
        return playing > 0;
    }

    /** From now on the run's lane may hold anything, and is shown to no one. */
    public void stop(int run) {
        stopped[run] = true;
        playing--;
    }

    /** Stops a run whose own part has thrown, so that its neighbours play on. A run that is alone just throws it on. */
    public void fail(int run, Throwable fault) {
        if (runs == 1) {
            if (fault instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) fault;
        }
        if (isPlaying(run)) {
            faults[run] = fault;
            stop(run);
        }
    }

    /** What made a run {@link #fail}, if anything did. */
    public @Nullable Throwable fault(int run) {
        return faults[run];
    }
}
