package org.regretlab.internal.plot;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Bidi;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * Liberation Sans, which comes inside PDFBox under the SIL Open Font License, and has Helvetica's widths. So a figure needs
 * no installed font, but for a script that this one lacks.
 */
final class Typeface {
    static final Typeface SANS = new Typeface();

    private static final String RESOURCE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final int FIRST_FULL_WIDTH = 0x2E80;

    /** An installed font's glyphs are made large and scaled down, so that hinting does not change their widths. */
    private static final int BORROWED_SIZE = 200;

    static {
        // A DISPLAY that is set but dead, as after an ssh session, would otherwise stop all drawing.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private final TrueTypeFont font;
    private final CmapLookup glyphs;
    private final double[] advances;
    private final double unit;
    private final Map<Integer, Shape> outlines = new ConcurrentHashMap<>();

    private Typeface() {
        try (InputStream file = Objects.requireNonNull(Typeface.class.getResourceAsStream(RESOURCE), RESOURCE)) {
            font = new TTFParser().parse(new RandomAccessReadBuffer(file));
            // Ligatures would change the widths.
            font.setEnableGsub(false);
            glyphs = font.getUnicodeCmapLookup();
            unit = 1.0 / font.getUnitsPerEm();
            advances = new double[font.getNumberOfGlyphs()];
            for (int glyph = 0; glyph < advances.length; glyph++) {
                advances[glyph] = unit * font.getAdvanceWidth(glyph);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Not thread-safe: use it while synchronized on it. */
    TrueTypeFont font() {
        return font;
    }

    /** A character's width, as a share of the font size. */
    double advance(int character) {
        int glyph = glyphs.getGlyphId(character);
        if (glyph != 0) {
            return advances[glyph];
        }
        return Character.getType(character) == Character.NON_SPACING_MARK ? 0 : character >= FIRST_FULL_WIDTH ? 1 : 0.6;
    }

    /** Whether the text is this font's glyphs, from left to right. */
    boolean sets(String text) {
        return text.codePoints().allMatch(character -> glyphs.getGlyphId(character) != 0)
                && !Bidi.requiresBidi(text.toCharArray(), 0, text.length());
    }

    /** Whether neither this font nor an installed one has a character. */
    boolean lacksEverywhere(int character) {
        try {
            return glyphs.getGlyphId(character) == 0 && !installed().canDisplay(character);
        } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
            return true;
        }
    }

    private static Font installed() {
        return new Font(Font.SANS_SERIF, Font.PLAIN, BORROWED_SIZE);
    }

    /** The text as a shape, in its place. A character that no font has is an empty box. */
    Shape outline(Drawing.Text text) {
        AffineTransform place = AffineTransform.getTranslateInstance(text.x(), text.y());
        place.quadrantRotate(text.turned() ? -1 : 0);
        return sets(text.text()) ? own(text, place) : borrowed(text, place).orElseGet(() -> own(text, place));
    }

    private Shape own(Drawing.Text text, AffineTransform start) {
        AffineTransform place = new AffineTransform(start);
        place.scale(unit * text.size(), -unit * text.size());
        Path2D shape = new Path2D.Double();
        text.text().codePoints().forEach(character -> {
            shape.append(
                    outlines.computeIfAbsent(glyphs.getGlyphId(character), this::read)
                            .getPathIterator(place),
                    false);
            place.translate(advance(character) / unit, 0);
        });
        return shape;
    }

    private Shape read(int glyph) {
        synchronized (font) {
            try {
                GlyphData data = font.getGlyph().getGlyph(glyph);
                return data == null ? new Path2D.Double() : data.getPath();
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
    }

    /** In an installed font, or empty on a machine that has none. */
    private static Optional<Shape> borrowed(Drawing.Text text, AffineTransform start) {
        try {
            TextLayout layout = new TextLayout(text.text(), installed(), new FontRenderContext(null, true, true));
            double scale = text.size() / BORROWED_SIZE;
            AffineTransform place = new AffineTransform(start);
            place.scale(Math.min(scale, text.width() / Math.max(1, layout.getAdvance())), scale);
            return Optional.of(layout.getOutline(place));
        } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
            return Optional.empty();
        }
    }
}
