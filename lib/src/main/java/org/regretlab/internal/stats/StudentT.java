package org.regretlab.internal.stats;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;

/** Student's t distribution. */
final class StudentT {
    private static final double ACCURACY = 1e-13;

    /** A quantile takes a root search, and a sweep asks for the same few many times. */
    private static final Map<Query, Double> QUANTILES = new ConcurrentHashMap<>();

    private record Query(double probability, long freedom) {}

    private StudentT() {}

    static double quantile(double probability, long freedom) {
        return QUANTILES.computeIfAbsent(
                new Query(probability, freedom),
                query -> new TDistribution(null, (double) freedom, ACCURACY).inverseCumulativeProbability(probability));
    }

    /** P(|T| ≥ |t|), taken from the tail so that small values keep their digits. */
    static double twoSided(double t, long freedom) {
        return Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2.0, 0.5);
    }
}
