package org.regretlab.internal.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * Measures and breaks text by the widths of the {@link Typeface}, which Helvetica and Arial share. An SVG holds its text to
 * these widths, so a layout stays true in any font.
 */
final class Lettering {
    private static final String ELLIPSIS = "...";

    private Lettering() {}

    static double width(String text, double size) {
        return text.codePoints().mapToDouble(Typeface.SANS::advance).sum() * size;
    }

    static double widest(List<String> texts, double size) {
        return texts.stream().mapToDouble(text -> width(text, size)).max().orElse(0);
    }

    /** At most so many lines that fit the width. What is still too long loses its middle, since names differ at their ends. */
    static List<String> wrap(String text, double size, double width, int mostLines) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        while (width(rest, size) > width && lines.size() < mostLines - 1) {
            int end = fitting(rest, size, width);
            int comma = rest.lastIndexOf(", ", end - 1);
            int space = rest.lastIndexOf(' ', end);
            end = comma > end / 3 ? comma + 1 : space > end / 3 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        if (width(rest, size) > width) {
            double half = (width - width(ELLIPSIS, size)) / 2;
            int tail = fitting(new StringBuilder(rest).reverse().toString(), size, half);
            rest = rest.substring(0, fitting(rest, size, half)) + ELLIPSIS + rest.substring(rest.length() - tail);
        }
        lines.add(rest);
        return lines;
    }

    /** The length of the longest start that fits, and at least one character. */
    private static int fitting(String text, double size, double width) {
        int end = 0;
        double used = 0;
        while (end < text.length()) {
            int character = text.codePointAt(end);
            used += Typeface.SANS.advance(character) * size;
            if (used > width && end > 0) {
                break;
            }
            end += Character.charCount(character);
        }
        return end;
    }
}
