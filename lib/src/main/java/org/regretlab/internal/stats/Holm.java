package org.regretlab.internal.stats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's step-down adjustment, which bounds the chance of any false positive in a family of tests. */
public final class Holm {
    private Holm() {}

    /** The adjusted p-values. A NaN is a test that was not made: it stays NaN and does not count. */
    public static double[] adjust(double... pValues) {
        List<Integer> rising = IntStream.range(0, pValues.length)
                .filter(i -> !Double.isNaN(pValues[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> pValues[i]))
                .toList();
        double[] adjusted = pValues.clone();
        double highest = 0;
        int left = rising.size();
        for (int i : rising) {
            highest = Math.max(highest, Math.min(1, left-- * pValues[i]));
            adjusted[i] = highest;
        }
        return adjusted;
    }
}
