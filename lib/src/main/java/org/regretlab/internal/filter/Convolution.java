package org.regretlab.internal.filter;

import java.util.Locale;
import java.util.Optional;
import org.regretlab.api.Matrix;
import org.regretlab.api.Workload;
import org.regretlab.internal.kernel.Block;

/** The ways to convolve a stream with filters. They agree to within 1e-9 of the largest output. */
public enum Convolution {
    /** The fastest for the sizes, by fixed thresholds, so that the choice is the same on every run. */
    AUTO,
    DIRECT,
    FUTUREFILL,
    RECURSIVE;

    /** The window from which {@code recursive} beats {@code direct} in ConvolutionBenchmark. */
    private static final int RECURSIVE_FROM = 64;

    /** The same for {@code futurefill}, which matters only for filters that the recursion cannot fit. */
    private static final int FUTUREFILL_FROM = 1024;

    /** The name in sweep files. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Convolution of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** Prepares taps, a filter a row, that are mixtures of decays α^lag with α in [0, 1 − gap]. */
    public Filters prepare(Matrix taps, double gap) {
        return switch (this) {
            case DIRECT -> Window.direct(Block.of(taps));
            case FUTUREFILL -> FutureFillFilters.of(taps);
            case RECURSIVE ->
                RecursiveFilters.fit(taps, gap)
                        .orElseThrow(
                                () -> new ArithmeticException(
                                        "Cannot fit these filters by a recursion to 1e-10. Use fewer filters, or convolution: auto"));
            case AUTO ->
                (taps.columns() >= RECURSIVE_FROM ? RecursiveFilters.fit(taps, gap) : Optional.<Filters>empty())
                        .orElseGet(() -> (taps.columns() >= FUTUREFILL_FROM ? FUTUREFILL : DIRECT).prepare(taps, gap));
        };
    }

    /** Roughly what h filters of length m need for inputs of d coordinates. */
    public Workload workload(int h, int m, int d) {
        double doublings = Math.max(1, StrictMath.log(m) / StrictMath.log(2));
        double taps = (double) h * m;
        return switch (this) {
            case AUTO -> (m >= RECURSIVE_FROM ? RECURSIVE : DIRECT).workload(h, m, d);
            case DIRECT -> new Workload(taps * d, Double.BYTES * (2.0 * m * d + taps));
            case RECURSIVE -> new Workload(4.5 * doublings * (h + 8) * d, Double.BYTES * ((double) m * d + 2 * taps));
            case FUTUREFILL ->
                new Workload(
                        12 * doublings * doublings * h * d,
                        Double.BYTES * (d + 4.0) * (h + 1) * FutureFillFilters.span(m));
        };
    }
}
