package org.regretlab.internal.cli;

/** What the process returns. Scripts rely on these numbers. */
final class ExitCode {
    /** Diverged runs are results, so they end here too. */
    static final int DONE = 0;

    static final int OTHER = 1;

    /** Found before any work. */
    static final int BAD_INPUT = 2;

    static final int SOME_RUNS_FAILED = 3;

    static final int INTERRUPTED = 130;

    private ExitCode() {}
}
