package org.regretlab.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * A labelled place on an axis.
 *
 * @param share from 0 at the axis's low end to 1
 * @param exponent raised after the text, or empty
 */
record Tick(double share, String text, String exponent) {
    private static final double RAISED_SIZE = 0.75 * Drawing.SMALL;
    private static final MathContext DIGITS = new MathContext(12);

    /** @param scientific whether to write a power of ten */
    static Tick of(double share, double value, boolean scientific) {
        BigDecimal decimal = BigDecimal.valueOf(Math.abs(value)).round(DIGITS).stripTrailingZeros();
        String sign = value < 0 ? "−" : "";
        if (value == 0 || !scientific) {
            return new Tick(
                    share, sign + String.format(Locale.ROOT, "%,." + Math.max(0, decimal.scale()) + "f", decimal), "");
        }
        int power = decimal.precision() - decimal.scale() - 1;
        String lead = decimal.scaleByPowerOfTen(-power).toPlainString();
        return new Tick(
                share, sign + (lead.equals("1") ? "" : lead + "×") + "10", (power < 0 ? "−" : "") + Math.abs(power));
    }

    double width() {
        return Lettering.width(text, Drawing.SMALL) + Lettering.width(exponent, RAISED_SIZE);
    }

    /** @param anchor the share of the label that lies left of x */
    void draw(Drawing drawing, double x, double y, double anchor) {
        double left = x - anchor * width();
        drawing.text(text, left, y, 0, Drawing.SMALL);
        if (!exponent.isEmpty()) {
            drawing.text(
                    exponent, left + Lettering.width(text, Drawing.SMALL), y - 0.35 * Drawing.SMALL, 0, RAISED_SIZE);
        }
    }
}
