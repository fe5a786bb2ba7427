package org.regretlab.internal.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * Measures and breaks text by Helvetica's widths, which Arial and Liberation Sans share. Both output formats hold text to
 * these widths, so a layout stays true in any font.
 */
final class Lettering {
    static final List<String> FAMILIES = List.of("Helvetica", "Arial", "Liberation Sans");

    /** Thousandths of the font size, from the space to the tilde. */
    private static final int[] ASCII = {
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556,
                556, 556,
        556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833,
                722, 778,
        667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556,
                278, 556,
        556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334,
                584
    };

    private static final int FIRST_FULL_WIDTH = 0x2E80;
    private static final String ELLIPSIS = "...";

    private Lettering() {}

    static double width(String text, double size) {
        return text.codePoints().map(Lettering::advance).sum() * size / 1000;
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
            used += advance(character) * size / 1000;
            if (used > width && end > 0) {
                break;
            }
            end += Character.charCount(character);
        }
        return end;
    }

    private static int advance(int character) {
        if (character >= ' ' && character <= '~') {
            return ASCII[character - ' '];
        }
        if (Character.getType(character) == Character.NON_SPACING_MARK) {
            return 0;
        }
        return character >= FIRST_FULL_WIDTH ? 1000 : Character.isUpperCase(character) ? 720 : 570;
    }
}
