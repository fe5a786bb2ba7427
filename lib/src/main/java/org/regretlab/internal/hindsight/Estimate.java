package org.regretlab.internal.hindsight;

/** The rough processor time and memory of a piece of work. */
public record Estimate(double seconds, double bytes) {}
