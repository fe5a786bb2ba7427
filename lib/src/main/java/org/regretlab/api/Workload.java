package org.regretlab.api;

/** A rough size of a controller's work: multiply-adds a step, and bytes held during a run. */
public record Workload(double multiplyAdds, double bytes) {}
