package org.regretlab.internal.plot;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regretlab.internal.stats.Interval;
import org.regretlab.internal.text.OneLine;

/** A figure after layout: shapes and texts in the order of painting, and the numbers that they stand for. */
public final class Drawing {
    static final int INK = 0x222222;
    static final int WHITE = 0xFFFFFF;
    static final double SMALL = 7;
    static final double NORMAL = 8;

    /** The distance between baselines, as a multiple of the font size. */
    static final double LEADING = 1.25;

    /** How far a baseline lies below the middle of a digit, likewise. */
    static final double MIDDLE = 0.35;

    static final int SHADE = 0xF0F0F0;

    private final double width;
    private final double height;
    private final List<Mark> marks = new ArrayList<>();

    private final FigureNumbers numbers = new FigureNumbers();

    sealed interface Mark {}

    record Fill(Shape shape, int colour, double opacity) implements Mark {}

    record Stroke(Shape shape, int colour, double thickness, Dash dash) implements Mark {}

    /** Starts at (x, y) on its baseline, and runs to the right or, if turned, upward. */
    record Text(String text, double x, double y, double size, int colour, boolean turned) implements Mark {
        double width() {
            return Lettering.width(text, size);
        }
    }

    Drawing(double width, double height) {
        this.width = Math.ceil(width);
        this.height = Math.ceil(height);
    }

    /** A sentence on the letters that no font of this machine has, if there are any. */
    public Optional<String> missingLetters() {
        String missing = marks.stream()
                .flatMapToInt(mark -> mark instanceof Text text ? text.text.codePoints() : IntStream.empty())
                .distinct()
                .filter(Typeface.SANS::lacksEverywhere)
                .sorted()
                .mapToObj(letter -> Character.toString(letter) + String.format(Locale.ROOT, " (U+%04X)", letter))
                .collect(Collectors.joining(", "));
        return missing.isEmpty()
                ? Optional.empty()
                : Optional.of("No font here has " + OneLine.of(missing)
                        + ", so PDF and PNG figures show a box. Install a font that has it, or change the label.");
    }

    double width() {
        return width;
    }

    double height() {
        return height;
    }

    List<Mark> marks() {
        return marks;
    }

    FigureNumbers numbers() {
        return numbers;
    }

    void add(Mark mark) {
        marks.add(mark);
    }

    void line(double x1, double y1, double x2, double y2, int colour, double thickness) {
        add(new Stroke(new Line2D.Double(x1, y1, x2, y2), colour, thickness, Dash.SOLID));
    }

    /** An interval from its low end to its high one. An end that lies beyond the scale is an arrowhead. */
    void bar(Line2D line, Interval interval, Scale scale, int colour, double thickness) {
        add(new Stroke(line, colour, thickness, Dash.SOLID));
        if (!scale.holds(interval.low())) {
            arrowhead(line.getP2(), line.getP1(), colour);
        }
        if (!scale.holds(interval.high())) {
            arrowhead(line.getP1(), line.getP2(), colour);
        }
    }

    void arrowhead(Point2D from, Point2D tip, int colour) {
        Path2D head = new Path2D.Double();
        head.moveTo(-3, -1.5);
        head.lineTo(0, 0);
        head.lineTo(-3, 1.5);
        AffineTransform place = AffineTransform.getTranslateInstance(tip.getX(), tip.getY());
        place.rotate(tip.getX() - from.getX(), tip.getY() - from.getY());
        add(new Stroke(place.createTransformedShape(head), colour, 0.6, Dash.SOLID));
    }

    void fill(Box box, int colour) {
        add(new Fill(new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height()), colour, 1));
    }

    /** @param anchor the share of the text that lies left of x; y is the middle of its height */
    void text(String text, double x, double y, double anchor, double size, int colour) {
        add(new Text(text, x - anchor * Lettering.width(text, size), y + MIDDLE * size, size, colour, false));
    }

    /** The same, in ink. */
    void text(String text, double x, double y, double anchor, double size) {
        text(text, x, y, anchor, size, INK);
    }

    /** Lines of text, centred on y together. */
    void lines(List<String> lines, double x, double y, double anchor, double size) {
        for (int i = 0; i < lines.size(); i++) {
            text(lines.get(i), x, y + (i - (lines.size() - 1) / 2.0) * LEADING * size, anchor, size);
        }
    }

    /** An axis title that reads upward, centred on (x, y). */
    void turnedText(String text, double x, double y) {
        add(new Text(text, x + MIDDLE * NORMAL, y + Lettering.width(text, NORMAL) / 2, NORMAL, INK, true));
    }
}
