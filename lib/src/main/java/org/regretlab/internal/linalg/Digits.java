package org.regretlab.internal.linalg;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages, the same in every locale. */
public final class Digits {
    private static final MathContext SIX = new MathContext(6);

    private Digits() {}

    /** Six significant digits, with no trailing zeros. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(SIX).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }

    /** A real eigenvalue, or a conjugate pair. */
    public static String of(Eigenvalue value) {
        return of(value.real()) + (value.imaginary() == 0 ? "" : " +/- " + of(Math.abs(value.imaginary())) + "i");
    }
}
