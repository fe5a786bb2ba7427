package org.regretlab.internal.filter;

/** Filters made ready for one way of convolving. Immutable, so that runs can share the preparation. */
public interface Filters {
    int count();

    /** A bank with an empty history, for inputs of this many coordinates. */
    FilterBank start(int width);
}
