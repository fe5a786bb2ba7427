package org.regretlab.internal.hindsight;

/** A function to minimise. */
@FunctionalInterface
interface Objective {
    /** The value, with its gradient written out; or +Infinity where the point is not allowed. */
    double evaluate(double[] point, double[] gradient);
}
