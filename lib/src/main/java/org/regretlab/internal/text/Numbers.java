package org.regretlab.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as people write them. */
public final class Numbers {
    private static final int SAFE_DIGITS = 15;

    private Numbers() {}

    /** A short decimal that reads back as the same double: {@code 4}, {@code 0.001}, {@code 1e-7}. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        if (decimal.precision() <= SAFE_DIGITS) {
            return text(decimal);
        }
        // Double.toString gives spare digits before JDK 19, and stored texts should not depend on the JDK.
        for (int digits = SAFE_DIGITS; ; digits++) {
            decimal = new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (decimal.doubleValue() == value) {
                return text(decimal);
            }
        }
    }

    /** The value to so many significant digits. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? text(BigDecimal.valueOf(value).round(new MathContext(digits)))
                : Double.toString(value);
    }

    /** The value to six significant digits, as messages give it. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** For a table that people read: so many significant digits, with commas in a whole number, and a dash for NaN. */
    public static String readable(double value, int digits) {
        if (Double.isNaN(value)) {
            return "-";
        }
        String text = rounded(value, digits);
        return text.matches("-?\\d{4,}") ? grouped(Long.parseLong(text)) : text;
    }

    /** To two decimals; a dash for NaN. */
    public static String hundredths(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value);
    }

    /** A count with commas between the thousands. */
    public static String grouped(Number count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count and its noun, such as {@code 1 run} or {@code 2,000 runs}. */
    public static String counted(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String text(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        int exponent = stripped.precision() - stripped.scale() - 1;
        return exponent >= -5 && exponent < 12
                ? stripped.toPlainString()
                : stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
