package org.regretlab.api;

import java.util.OptionalDouble;

/** The true dynamics of a scenario. Shared by its runs, so immutable. */
@FunctionalInterface
public interface Signal {
    /** A fresh plant, at t = 0. */
    Plant start();

    /** How far an approximating plant is from what it was fitted to, relative to its size. */
    default OptionalDouble fitError() {
        return OptionalDouble.empty();
    }
}
