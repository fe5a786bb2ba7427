package org.regretlab.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A file's own marks for a missing value. A word must be spelled as it is declared, and a number may be spelled in any way. */
final class Marks {
    private final Set<String> texts;
    private final double[] numbers;

    Marks(List<String> declared) {
        this.texts = declared.stream().map(TextCell::trimmed).collect(Collectors.toUnmodifiableSet());
        this.numbers = texts.stream()
                .map(text -> Numeral.parse(text, ReadOptions.Decimal.POINT))
                .filter(Objects::nonNull)
                .mapToDouble(Numeral::value)
                .toArray();
    }

    boolean isEmpty() {
        return texts.isEmpty();
    }

    boolean has(String cell) {
        return texts.contains(cell);
    }

    /** A file in single precision holds the float that is nearest to its mark. */
    boolean has(double value) {
        return numbers.length > 0 && Arrays.stream(numbers).anyMatch(mark -> value == mark || value == (float) mark);
    }
}
