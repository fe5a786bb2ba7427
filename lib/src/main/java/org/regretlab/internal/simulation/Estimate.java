package org.regretlab.internal.simulation;

/** The rough processor time and memory of a piece of work. */
public record Estimate(double seconds, double bytes) {}
