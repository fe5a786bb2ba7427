package org.regretlab.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A drawing as PNG, at 300 dots an inch. */
public final class Png {
    private static final double DOTS_PER_INCH = 300;
    private static final double SCALE = DOTS_PER_INCH / 72;
    private static final String FORMAT = "javax_imageio_png_1.0";

    /** Glyphs are made large and scaled down, so that hinting does not change their widths. */
    private static final int GLYPH_SIZE = 200;

    static {
        // A DISPLAY that is set but dead, as after an ssh session, would otherwise stop all drawing.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private Png() {}

    /** The file's bytes, or an IOException if this machine cannot draw, which is usually for want of fonts. */
    public static byte[] of(Drawing drawing) throws IOException {
        try {
            return encode(paint(drawing));
        } catch (RuntimeException | LinkageError | InternalError | java.awt.AWTError fault) {
            throw new IOException(
                    "Java cannot draw text on this machine. For PNG, install fontconfig and a font, such as Liberation Sans",
                    fault);
        }
    }

    private static BufferedImage paint(Drawing drawing) {
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(drawing.width() * SCALE),
                (int) Math.ceil(drawing.height() * SCALE),
                BufferedImage.TYPE_3BYTE_BGR);
        Font font = font();
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.scale(SCALE, SCALE);
        for (Drawing.Mark mark : drawing.marks()) {
            if (mark instanceof Drawing.Fill fill) {
                pen.setColor(new Color((int) Math.round(255 * fill.opacity()) << 24 | fill.colour(), true));
                pen.fill(fill.shape());
            } else if (mark instanceof Drawing.Stroke stroke) {
                pen.setColor(new Color(stroke.colour()));
                pen.setStroke(new BasicStroke(
                        (float) stroke.thickness(),
                        BasicStroke.CAP_BUTT,
                        BasicStroke.JOIN_ROUND,
                        1,
                        stroke.dashed() ? new float[] {Drawing.DASH, Drawing.GAP} : null,
                        0));
                pen.draw(stroke.shape());
            } else if (mark instanceof Drawing.Text text && !text.text().isBlank()) {
                write(pen, font, text);
            }
        }
        pen.dispose();
        return image;
    }

    private static Font font() {
        return Lettering.FAMILIES.stream()
                .map(family -> new Font(family, Font.PLAIN, GLYPH_SIZE))
                .filter(font -> font.getFamily(Locale.ROOT).equals(font.getName()))
                .findFirst()
                .orElseGet(Png::anyFont);
    }

    private static Font anyFont() {
        return new Font(Font.SANS_SERIF, Font.PLAIN, GLYPH_SIZE);
    }

    private static void write(Graphics2D pen, Font font, Drawing.Text text) {
        TextLayout glyphs = new TextLayout(
                text.text(), font.canDisplayUpTo(text.text()) < 0 ? font : anyFont(), pen.getFontRenderContext());
        double scale = text.size() / GLYPH_SIZE;
        AffineTransform place = AffineTransform.getTranslateInstance(text.x(), text.y());
        place.quadrantRotate(text.turned() ? -1 : 0);
        place.scale(Math.min(scale, text.width() / glyphs.getAdvance()), scale);
        pen.setColor(new Color(text.colour()));
        pen.fill(glyphs.getOutline(place));
    }

    private static byte[] encode(BufferedImage image) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            IIOMetadataNode density = new IIOMetadataNode("pHYs");
            String perMetre = Long.toString(Math.round(DOTS_PER_INCH / 0.0254));
            density.setAttribute("pixelsPerUnitXAxis", perMetre);
            density.setAttribute("pixelsPerUnitYAxis", perMetre);
            density.setAttribute("unitSpecifier", "meter");
            IIOMetadataNode root = new IIOMetadataNode(FORMAT);
            root.appendChild(density);
            IIOMetadata metadata =
                    writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
            metadata.mergeTree(FORMAT, root);
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
