package org.regretlab.internal.stats;

import org.regretlab.internal.text.Numbers;

/** An estimate and its 95% confidence interval. What cannot be estimated is NaN. */
public record Interval(double estimate, double low, double high) {
    private static final int USUAL_DIGITS = 4;
    private static final int MOST_DIGITS = 12;

    /** An estimate with no interval. */
    public static Interval point(double estimate) {
        return new Interval(estimate, Double.NaN, Double.NaN);
    }

    /** Student's interval, for a standard error that was estimated from {@code count} seeds. */
    public static Interval student(double estimate, double standardError, long count) {
        if (count < 2 || !Double.isFinite(estimate) || !Double.isFinite(standardError)) {
            return point(estimate);
        }
        double reach = StudentT.quantile(0.975, count - 1) * standardError;
        return new Interval(estimate, estimate - reach, estimate + reach);
    }

    public Interval negated() {
        return new Interval(-estimate, -high, -low);
    }

    public boolean bounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    public String estimateText() {
        return Numbers.readable(estimate, digits());
    }

    /** Another number, to as many digits as the estimate. */
    public String like(double other) {
        return Numbers.readable(other, digits());
    }

    /** Such as {@code 1.2 to 3.4}; a dash if there is no interval. */
    public String rangeText() {
        return bounded() ? Numbers.readable(low, digits()) + " to " + Numbers.readable(high, digits()) : "-";
    }

    /** Enough to give the width to two digits. */
    private int digits() {
        double width = high - low;
        return width > 0
                ? (int) Math.max(3, Math.min(MOST_DIGITS, 2 + Math.ceil(Math.log10(Math.abs(estimate) / width))))
                : USUAL_DIGITS;
    }
}
