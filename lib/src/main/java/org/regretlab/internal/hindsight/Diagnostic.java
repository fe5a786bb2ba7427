package org.regretlab.internal.hindsight;

import java.util.HashMap;
import java.util.Map;

/**
 * A number that says how a comparator's solver ended.
 *
 * @param key what it is stored under, and the end of its column's name
 */
public record Diagnostic(String key, Kind kind) {
    public static final Diagnostic ITERATIONS = new Diagnostic("iterations", Kind.COUNT);
    public static final Diagnostic GRADIENT_NORM = new Diagnostic("gradient_norm", Kind.NUMBER);
    public static final Diagnostic CONVERGED = new Diagnostic("converged", Kind.TRUTH);

    /** Whether a gain lies on the edge of stability, where there is no minimum. It is stored, and has no column. */
    public static final Diagnostic ON_EDGE = new Diagnostic("on_edge", Kind.TRUTH);

    /** What the run cost whose disturbances were recorded for the comparator. It is stored, and has no column. */
    public static final Diagnostic RUN_COST = new Diagnostic("run_cost", Kind.NUMBER);

    /** How the number is shown. A truth value is 0 or 1. */
    public enum Kind {
        COUNT,
        NUMBER,
        TRUTH
    }

    /** What every iterative search reports, in a map that more may be added to. */
    static Map<Diagnostic, Double> ofSearch(int iterations, double gradientNorm, boolean converged) {
        return new HashMap<>(
                Map.of(ITERATIONS, (double) iterations, GRADIENT_NORM, gradientNorm, CONVERGED, converged ? 1.0 : 0.0));
    }
}
