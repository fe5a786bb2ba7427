package org.regretlab.internal.table;

/** This release. */
public final class Version {
    /** Recorded with every result. A test keeps it equal to the pom's. */
    public static final String VERSION = "0.2.0";

    private Version() {}
}
