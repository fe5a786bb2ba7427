package org.regretlab.internal.input;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.input.ReadOptions.Decimal;

/**
 * A number as a cell spells it.
 *
 * @param mark the decimal mark that the spelling implies; {@code AUTO} if it has none
 * @param doubtful whether the mark could instead separate thousands, as in {@code 1,234}
 */
record Numeral(double value, Decimal mark, boolean doubtful) {
    private static final int LONGEST_GROUPED = 60;
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(?:inf|infinity|\u221e)");
    private static final Pattern SPACED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}(?:['\u2019\u00a0\u2009\u202f]\\d{3})+(?:[.,]\\d+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:,\\d{3})+(?:\\.\\d+)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:\\.\\d{3})+(?:,\\d+)?");

    /** Null if the text is no number with this decimal mark. */
    static @Nullable Numeral parse(String cell, Decimal decimal) {
        String text = cell.replace('\u2212', '-').replace('\u2013', '-');
        Numeral plain = plain(text);
        if (plain != null && (decimal == Decimal.AUTO || plain.mark == Decimal.AUTO || plain.mark == decimal)) {
            return plain;
        }
        if (text.isEmpty() || text.length() > LONGEST_GROUPED) {
            return null;
        }
        if (!isDigit(text, text.length() - 1)) {
            return INFINITY.matcher(text).matches() ? new Numeral(Double.POSITIVE_INFINITY, Decimal.AUTO, false) : null;
        }
        if (decimal != Decimal.COMMA && COMMA_GROUPS.matcher(text).matches()) {
            return new Numeral(Double.parseDouble(text.replace(",", "")), Decimal.POINT, false);
        }
        if (decimal != Decimal.POINT && POINT_GROUPS.matcher(text).matches()) {
            return new Numeral(Double.parseDouble(text.replace(".", "").replace(',', '.')), Decimal.COMMA, false);
        }
        return SPACED.matcher(text).matches() ? parse(text.replaceAll("[^-+.,\\d]", ""), decimal) : null;
    }

    /** A sign, digits with at most one mark, and an exponent. A comma needs a digit on each side. */
    private static @Nullable Numeral plain(String text) {
        int start = afterSign(text, 0);
        int markAt = afterDigits(text, start);
        char mark = markAt < text.length() ? text.charAt(markAt) : ' ';
        boolean comma = mark == ',' && markAt > start && isDigit(text, markAt + 1);
        boolean marked = comma || mark == '.';
        int end = marked ? afterDigits(text, markAt + 1) : markAt;
        if (end - start == (marked ? 1 : 0)) {
            return null;
        }
        String spelled = comma ? text.replace(',', '.') : text;
        if (end < text.length()) {
            int exponent = afterSign(text, end + 1);
            if ("eEdD".indexOf(text.charAt(end)) < 0
                    || !isDigit(text, exponent)
                    || afterDigits(text, exponent) < text.length()) {
                return null;
            }
            spelled = spelled.replace('d', 'e').replace('D', 'e');
        }
        boolean doubtful = marked
                && end == text.length()
                && end - markAt == 4
                && markAt > start
                && markAt - start <= 3
                && text.charAt(start) != '0';
        return new Numeral(
                Double.parseDouble(spelled), comma ? Decimal.COMMA : marked ? Decimal.POINT : Decimal.AUTO, doubtful);
    }

    private static int afterSign(String text, int at) {
        return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (isDigit(text, at)) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
