package org.regretlab.internal.sweep.read;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a misspelt name was meant to be. */
final class Spelling {
    private static final int LONGEST = 64;

    private Spelling() {}

    /** A remedy for an unknown name: the nearest known one, if any is near, and then all of them. */
    static String remedy(String name, Collection<String> known, String plural) {
        return nearest(name, known).map(near -> "Did you mean '" + near + "'? ").orElse("") + "The " + plural + " are "
                + String.join(", ", known);
    }

    /** The same for a key, which may also be another tool's name for one of ours, or be in the wrong place. */
    static String keyRemedy(String name, Collection<String> known) {
        return Synonyms.among(name, known)
                        .or(() -> nearest(name, known))
                        .map(near -> "Did you mean '" + near + "'? ")
                        .or(() -> Synonyms.elsewhere(name, known).map(sentence -> sentence + ". "))
                        .orElse("")
                + "The keys here are " + String.join(", ", known);
    }

    static Optional<String> nearest(String name, Collection<String> known) {
        if (name.length() > LONGEST) {
            return Optional.empty();
        }
        String written = folded(name);
        return known.stream()
                .filter(candidate -> isNear(written, folded(candidate)))
                .min(Comparator.comparingInt(candidate -> distance(written, folded(candidate))));
    }

    private static boolean isNear(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        return distance(a, b) <= (shorter + 1) / 3 || (shorter >= 3 && (a.startsWith(b) || b.startsWith(a)));
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Insertions, deletions, changes and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(change, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
