package org.regretlab.internal.stats;

import static org.regretlab.internal.kernel.Vectors.dot;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.regretlab.internal.stats.MeanRegrets.Curve;

/**
 * Names the {@link Law} of mean regret by one-sided tests on the seeds' noise. A law is named only if it fits and its rival
 * does not. No real regret follows one exactly, so each has a tolerance, without which precise seeds would refute them all.
 */
final class LawFinder {
    /** The confidence at which a rival is set aside. */
    private static final double LIKELY = 0.95;
    /** That at which a law that would otherwise be named is refuted. */
    private static final double SURE = 0.995;
    /** Regret that rises more slowly than T to this power is flat. */
    private static final double FLAT = 0.01;
    /** A bounded regret is shown to rise more slowly than T to this power, and a logarithm may bend as much as that does. */
    private static final double SLIGHT = 0.1;
    /** A logarithm looks like a small power, but not like one above this. */
    private static final double SMALL_POWER = 0.25;
    /** By this share of itself a power's slope may drift from the first stretch to the last. */
    private static final double DRIFT = 0.1;
    /** By this share of the whole slope that of one stretch may stray. */
    private static final double STRAY = 0.5;

    private final MeanRegrets means;
    private final double[] x;
    private final int last;
    /** The weights that give a curve's least-squares coefficients of log T and of its square. */
    private final double[] linear;

    private final double[] quadratic;

    /** @param x log T, at three horizons or more */
    LawFinder(double[] x, MeanRegrets means) {
        this.means = means;
        this.x = x;
        this.last = x.length - 1;
        double[] centred = centred(x);
        this.linear = weights(centred);
        double[] squares =
                centred(Arrays.stream(centred).map(value -> value * value).toArray());
        double tilt = dot(linear, squares);
        Arrays.setAll(squares, i -> squares[i] - tilt * centred[i]);
        this.quadratic = weights(squares);
    }

    Law law() {
        if (means.own().level == 0) {
            return Law.BOUNDED;
        }
        if (!positive(riseBeyond(FLAT), SURE)) {
            return withoutRise();
        }
        boolean powerFits = powerFits();
        boolean small = below(this::exponent, SMALL_POWER, LIKELY);
        boolean convex = small ? positive(bend(SLIGHT), SURE) : positive(bend(0), LIKELY);
        if (powerFits && convex) {
            return Law.POWER;
        }
        if (!logFits()) {
            // A mean that has no logarithm refutes a power only if it is surely below zero.
            boolean refuted = Double.isNaN(exponent(means.own()))
                    ? IntStream.rangeClosed(0, last).anyMatch(i -> below(curve -> curve.values[i], 0, SURE))
                    : !powerFits;
            return refuted ? Law.BENDING : Law.UNCLEAR;
        }
        // A large constant would make a + b·√T pass for a small power, and so for a logarithm.
        return (small || !powerFits) && negative(bend(0.5), LIKELY) ? Law.LOG : Law.UNCLEAR;
    }

    private Law withoutRise() {
        if (positive(riseBeyond(FLAT), 0.975) || !negative(riseBeyond(SLIGHT), LIKELY)) {
            return Law.UNCLEAR;
        }
        return positive(curve -> stretch(curve.values, last - 1) - SLIGHT * curve.level, SURE)
                ? Law.BENDING
                : Law.BOUNDED;
    }

    private boolean powerFits() {
        double exponent = exponent(means.own());
        if (Double.isNaN(exponent)) {
            return false;
        }
        double span = x[last] + x[last - 1] - x[1] - x[0];
        return within(curve -> span * dot(quadratic, curve.logs), DRIFT * exponent, SURE)
                && IntStream.range(0, last)
                        .allMatch(i -> within(
                                curve -> stretch(curve.logs, i) - exponent(curve), STRAY * exponent, ofEachStretch()));
    }

    private boolean logFits() {
        return !positive(bend(SLIGHT), SURE)
                && !negative(bend(-SLIGHT), SURE)
                && IntStream.range(0, last)
                        .allMatch(i -> within(
                                curve -> stretch(curve.values, i) - rise(curve),
                                STRAY * rise(means.own()),
                                ofEachStretch()));
    }

    private double ofEachStretch() {
        return 1 - (1 - SURE) / last;
    }

    /** How much more the curve bends upward than an a + b·T^power that rises as much. At 0 that is a + b·log T. */
    private ToDoubleFunction<Curve> bend(double power) {
        double[] shape = Arrays.stream(x)
                .map(log -> power == 0 ? log : FastMath.exp(power * log))
                .toArray();
        double ratio = dot(quadratic, shape) / dot(linear, shape);
        return curve -> dot(quadratic, curve.values) - ratio * rise(curve);
    }

    /** How much faster a curve rises than T^power does at its level. */
    private ToDoubleFunction<Curve> riseBeyond(double power) {
        return curve -> rise(curve) - power * curve.level;
    }

    private double rise(Curve curve) {
        return dot(linear, curve.values);
    }

    private double exponent(Curve curve) {
        return dot(linear, curve.logs);
    }

    private double stretch(double[] y, int from) {
        return (y[from + 1] - y[from]) / (x[from + 1] - x[from]);
    }

    /**
     * For a statistic in the units of regret. Seeds differ by a constant or by a factor. The first cancels in the statistic and
     * the second in its ratio to the level, which has the same sign, so the surer of the two decides.
     */
    private boolean negative(ToDoubleFunction<Curve> statistic, double confidence) {
        return below(statistic, 0, confidence)
                || below(curve -> statistic.applyAsDouble(curve) / curve.level, 0, confidence);
    }

    private boolean positive(ToDoubleFunction<Curve> statistic, double confidence) {
        return negative(curve -> -statistic.applyAsDouble(curve), confidence);
    }

    private boolean below(ToDoubleFunction<Curve> statistic, double bound, double confidence) {
        double value = statistic.applyAsDouble(means.own());
        return value < bound && value + reach(statistic, confidence) < bound;
    }

    /** Unless the seeds show that it is further from zero. */
    private boolean within(ToDoubleFunction<Curve> statistic, double tolerance, double confidence) {
        double excess = Math.abs(statistic.applyAsDouble(means.own())) - tolerance;
        return !(excess > 0 && excess > reach(statistic, confidence));
    }

    private double reach(ToDoubleFunction<Curve> statistic, double confidence) {
        return StudentT.quantile(confidence, means.seeds() - 1) * means.error(statistic);
    }

    private static double[] centred(double[] values) {
        double mean = new Sample(values).mean();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double[] weights(double[] shape) {
        double size = dot(shape, shape);
        return Arrays.stream(shape).map(value -> value / size).toArray();
    }
}
