package org.regretlab.internal.plot;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.regretlab.internal.stats.Interval;

/** A row for each name, with its estimate as a dot and its interval as a bar. */
public final class DotPanel extends Panel {
    private static final double NAME_WIDTH = 62;
    private static final double ROW = 20;

    private final String quantity;
    private final boolean fromZero;
    private final List<Row> rows;

    /** A value that is not finite is shown by {@code otherwise}. */
    public record Row(Style style, Interval value, String otherwise) {}

    /** With {@code fromZero} the axis reaches zero, and marks it by a dashed line. */
    public DotPanel(String title, String quantity, boolean fromZero, List<Row> rows) {
        super(title);
        this.quantity = quantity;
        this.fromZero = fromZero;
        this.rows = List.copyOf(rows);
    }

    @Override
    double height(double width) {
        return Frame.FOOT + ROW * Math.max(2, rows.size());
    }

    /** Only the names that their rows had to cut. */
    @Override
    List<Style> legend() {
        return rows.stream()
                .filter(row -> Lettering.wrap(row.style.name(), Drawing.SMALL, NAME_WIDTH, 3)
                                .size()
                        > 2)
                .map(Row::style)
                .toList();
    }

    @Override
    Box draw(Drawing drawing, Box box) {
        double[] estimates =
                rows.stream().mapToDouble(row -> row.value.estimate()).toArray();
        Scale scale = Scale.suiting(
                        estimates,
                        DoubleStream.concat(
                                        Arrays.stream(estimates), fromZero ? DoubleStream.of(0) : DoubleStream.empty())
                                .toArray())
                .widened(rows.stream()
                        .flatMapToDouble(row -> DoubleStream.of(row.value.low(), row.value.high()))
                        .toArray());
        double names = rows.stream()
                .flatMap(row -> name(row).stream())
                .mapToDouble(line -> Lettering.width(line, Drawing.SMALL))
                .max()
                .orElse(0);
        Frame frame = new Frame(drawing, box, box.inset(Math.max(names, 20) + 8, 0, Frame.SIDE, Frame.FOOT));
        List<Tick> ticks = Arrays.stream(estimates).anyMatch(Double::isFinite)
                ? new Ticks(scale, frame.data().width(), true).choose()
                : List.of();
        frame.grid(ticks, List.of());
        if (fromZero && !ticks.isEmpty()) {
            double x = frame.x(scale.share(0));
            Style.guide("").line(drawing, new Line2D.Double(x, frame.y(0), x, frame.y(1)));
        }
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double y = frame.y(1 - (i + 0.5) / rows.size());
            drawing.lines(name(row), frame.x(0) - 4, y, 1, Drawing.SMALL);
            if (row.value.bounded()) {
                drawing.line(
                        frame.x(scale.share(row.value.low())),
                        y,
                        frame.x(scale.share(row.value.high())),
                        y,
                        row.style.colour(),
                        1.2);
            }
            if (Double.isFinite(row.value.estimate())) {
                row.style.mark(drawing, frame.x(scale.share(row.value.estimate())), y);
            } else {
                drawing.text(row.otherwise, frame.x(1), y, 1, Drawing.SMALL, row.style.colour());
            }
        }
        frame.bottomAxis(ticks, scale.title(quantity));
        return frame.data();
    }

    private static List<String> name(Row row) {
        return Lettering.wrap(row.style.name(), Drawing.SMALL, NAME_WIDTH, 2);
    }
}
