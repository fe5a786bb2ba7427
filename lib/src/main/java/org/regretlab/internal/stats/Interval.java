package org.regretlab.internal.stats;

/** An estimate and its 95% confidence interval. What cannot be estimated is NaN. */
public record Interval(double estimate, double low, double high) {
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

    public boolean bounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }
}
