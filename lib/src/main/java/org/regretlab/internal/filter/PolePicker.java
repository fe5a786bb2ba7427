package org.regretlab.internal.filter;

import java.util.Arrays;
import java.util.List;
import org.regretlab.internal.linalg.Eigenvalue;

/**
 * Orders the poles of an all-pass cascade greedily. A mode with pole p keeps the share |(p − q) / (1 − q̄p)| of its
 * response after a section with pole q, and the next pole is that of the mode with the most response left.
 */
final class PolePicker {
    private final List<Eigenvalue> poles;
    private final double[] remainders;
    private final boolean[] taken;

    /** Takes stable poles, with one of each conjugate pair. */
    PolePicker(List<Eigenvalue> poles) {
        this.poles = poles;
        this.remainders = poles.stream()
                .mapToDouble(pole -> 1 / Math.sqrt(1 - pole.magnitude() * pole.magnitude()))
                .toArray();
        this.taken = new boolean[poles.size()];
    }

    double largestRemainder() {
        return Arrays.stream(remainders).max().orElse(0);
    }

    /** The next pole. May be called once for each pole given. */
    Eigenvalue next() {
        int best = -1;
        for (int i = 0; i < remainders.length; i++) {
            if (!taken[i] && (best < 0 || remainders[i] > remainders[best])) {
                best = i;
            }
        }
        taken[best] = true;
        Eigenvalue chosen = poles.get(best);
        for (int i = 0; i < remainders.length; i++) {
            remainders[i] *= share(poles.get(i), chosen.real(), chosen.imaginary());
            if (chosen.imaginary() != 0) {
                remainders[i] *= share(poles.get(i), chosen.real(), -chosen.imaginary());
            }
        }
        return chosen;
    }

    private static double share(Eigenvalue p, double real, double imaginary) {
        return StrictMath.hypot(p.real() - real, p.imaginary() - imaginary)
                / StrictMath.hypot(
                        1 - real * p.real() - imaginary * p.imaginary(), real * p.imaginary() - imaginary * p.real());
    }
}
