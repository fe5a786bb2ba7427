package org.regretlab.internal.engine;

/** What follows the computing of a run. */
public enum Phase {
    TABLES("Writing the tables", 2, 5e-5),
    REPORT("Writing the report", 4, 5e-6);

    private final String text;
    private final double start;
    private final double eachRun;

    Phase(String text, double start, double eachRun) {
        this.text = text;
        this.start = start;
        this.eachRun = eachRun;
    }

    public String text() {
        return text;
    }

    /** About how long it takes, on two cores. */
    public double seconds(long runs) {
        return start + eachRun * runs;
    }
}
