package org.regretlab.internal.analysis;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.text.Numbers;

/** Numbers and users' texts as the leaders and the report show them. */
public final class Wording {
    private static final int USUAL_DIGITS = 4;
    private static final int MOST_DIGITS = 12;
    private static final int LONGEST_TEXT = 300;
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF\\u202A-\\u202E\\u2066-\\u2069]");

    private Wording() {}

    public static String number(double value) {
        return number(value, USUAL_DIGITS);
    }

    /** To so many significant digits; a dash for NaN. */
    public static String number(double value, int digits) {
        if (Double.isNaN(value)) {
            return "-";
        }
        String text = Numbers.rounded(value, digits);
        return text.matches("-?\\d{4,}") ? Numbers.grouped(Long.parseLong(text)) : text;
    }

    public static String estimate(Interval interval) {
        return number(interval.estimate(), digits(interval));
    }

    /** Such as {@code 1.2 to 3.4}; a dash if there is no interval. */
    public static String range(Interval interval) {
        int digits = digits(interval);
        return interval.bounded() ? number(interval.low(), digits) + " to " + number(interval.high(), digits) : "-";
    }

    /** To two decimals; a dash for NaN. */
    public static String exponent(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", value);
    }

    /** On one line, and not endless. */
    public static String plain(String text) {
        String line = UNPRINTABLE.matcher(text).replaceAll(" ");
        return line.codePointCount(0, line.length()) <= LONGEST_TEXT
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
    }

    /** The first line of a fault's message. Spark puts a stack trace in the rest. */
    public static String fault(Throwable fault) {
        return UNPRINTABLE
                .matcher(Objects.requireNonNullElse(fault.getMessage(), fault.toString())
                        .lines()
                        .findFirst()
                        .orElse(""))
                .replaceAll(" ");
    }

    /** Enough to give the interval's width to two digits. */
    private static int digits(Interval interval) {
        double width = interval.high() - interval.low();
        if (!(width > 0)) {
            return USUAL_DIGITS;
        }
        return (int) Math.max(
                3, Math.min(MOST_DIGITS, 2 + Math.ceil(Math.log10(Math.abs(interval.estimate()) / width))));
    }
}
