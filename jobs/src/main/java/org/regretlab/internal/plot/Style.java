package org.regretlab.internal.plot;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;

/** How one series looks, and its name in the legend. Each colour has a marker of its own, so figures work in grey too. */
public record Style(String name, int colour, Marker marker, boolean dashed) {
    /** Okabe and Ito's colours but yellow, then three of Paul Tol's; both sets are made for colour-blind readers. */
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933, 0x332288
    };

    /** How many series can be told apart. */
    public static final int COUNT = COLOURS.length;

    private static final int GREY = 0x666666;
    private static final double RADIUS = 2.2;
    private static final int SHAPES = 5;

    /** The mark of a value that is infinite. */
    static final Style DIVERGED = new Style("diverged", Drawing.INK, Marker.CROSS, false);

    /** The first five are filled for the first five colours, and hollow for the rest. */
    public enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND,
        WEDGE,
        CROSS,
        NONE
    }

    /** The look at an index below {@link #COUNT}. */
    public static Style of(String name, int index) {
        return new Style(name, COLOURS[index], Marker.values()[index % SHAPES], false);
    }

    /** A grey dashed line, for what the series are measured against. */
    public static Style guide(String name) {
        return new Style(name, GREY, Marker.NONE, true);
    }

    /** Grey dots, for what is not a label. */
    public static Style neutral(String name) {
        return new Style(name, GREY, Marker.CIRCLE, false);
    }

    /** The same colour, for a curve of many points. */
    public Style plain() {
        return new Style(name, colour, Marker.NONE, dashed);
    }

    /** The same colour, for a label that has one value whatever the x. */
    public Style level() {
        return new Style(name, colour, Marker.NONE, true);
    }

    Style crossed() {
        return new Style(name, colour, Marker.CROSS, dashed);
    }

    void line(Drawing drawing, Shape path) {
        drawing.add(new Drawing.Stroke(path, colour, dashed ? 0.9 : 1.1, dashed));
    }

    void mark(Drawing drawing, double x, double y) {
        if (marker == Marker.NONE) {
            return;
        }
        Shape shape = new AffineTransform(RADIUS, 0, 0, RADIUS, x, y).createTransformedShape(outline());
        boolean hollow = Arrays.stream(COLOURS).skip(SHAPES).anyMatch(later -> later == colour);
        if (marker != Marker.CROSS) {
            drawing.add(new Drawing.Fill(shape, hollow ? Drawing.WHITE : colour, 1));
        }
        if (hollow || marker == Marker.CROSS) {
            drawing.add(new Drawing.Stroke(shape, colour, 0.9, false));
        }
    }

    private Shape outline() {
        return switch (marker) {
            case SQUARE -> new Rectangle2D.Double(-0.9, -0.9, 1.8, 1.8);
            case TRIANGLE -> polygon(0, -1.3, 1.2, 0.9, -1.2, 0.9);
            case DIAMOND -> polygon(0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0);
            case WEDGE -> polygon(0, 1.3, 1.2, -0.9, -1.2, -0.9);
            case CROSS -> polygon(0, 0, -1, -1, 1, 1, 0, 0, 1, -1, -1, 1);
            case CIRCLE, NONE -> new Ellipse2D.Double(-1, -1, 2, 2);
        };
    }

    static Shape polygon(double... corners) {
        Path2D path = new Path2D.Double();
        path.moveTo(corners[0], corners[1]);
        for (int i = 2; i < corners.length; i += 2) {
            path.lineTo(corners[i], corners[i + 1]);
        }
        path.closePath();
        return path;
    }
}
