package org.regretlab.api;

/** The costs of one run. Not shared between threads. */
@FunctionalInterface
public interface CostSequence {
    /** c_t, valid until the next call. Steps may be asked for in any order and more than once. */
    Cost at(int t);
}
