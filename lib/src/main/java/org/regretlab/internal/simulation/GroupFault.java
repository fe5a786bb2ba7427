package org.regretlab.internal.simulation;

/** A fault of a whole group that may be one run's doing, as when a process hangs. Its runs are played again one by one. */
public final class GroupFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public GroupFault(String message) {
        super(message);
    }
}
