package org.regretlab.internal.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.regretlab.internal.stats.Interval;

/** Series against a numeric x, with their intervals. An infinite value is a cross on the top edge. */
public final class LinePanel extends Panel {
    private static final double BAND_OPACITY = 0.15;

    private final Axis across;
    private final Axis up;
    private final List<Series> series = new ArrayList<>();

    /** How an axis is spaced. {@code SUITED} is linear unless that would squash a series. */
    public enum Spacing {
        LINEAR,
        LOG,
        SUITED
    }

    /** An axis. A logarithmic one leaves out the values that are not positive. */
    public record Axis(String title, Spacing spacing) {}

    /** A value at an x. NaN leaves a gap. */
    public record Point(double x, Interval y) {}

    private enum Kind {
        LINE,
        DOTS,
        LEVEL
    }

    private record Series(Kind kind, Style style, List<Point> points) {}

    public LinePanel(String title, Axis across, Axis up) {
        super(title);
        this.across = across;
        this.up = up;
    }

    /** Joined points, in rising order of x, with a band. */
    public void line(Style style, List<Point> points) {
        add(Kind.LINE, style, points);
    }

    /** Separate points, with error bars. */
    public void dots(Style style, List<Point> points) {
        add(Kind.DOTS, style, points);
    }

    /** A line across the panel. */
    public void level(Style style, double y) {
        add(Kind.LEVEL, style.level(), List.of(new Point(Double.NaN, Interval.point(y))));
    }

    /** Whether there is anything to see but levels. */
    public boolean hasPoints() {
        return series.stream().anyMatch(one -> one.kind != Kind.LEVEL);
    }

    @Override
    List<Style> legend() {
        Stream<Style> crosses = points().anyMatch(point -> Double.isInfinite(point.y.estimate()))
                ? Stream.of(Style.DIVERGED)
                : Stream.of();
        return Stream.concat(series.stream().map(Series::style), crosses).toList();
    }

    @Override
    Box draw(Drawing drawing, Box box) {
        double[] xs = points().mapToDouble(Point::x)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        Scale x = scale(across, xs, xs).widened(xs);
        Scale y = scale(
                        up,
                        series.stream().flatMapToDouble(LinePanel::deciding).toArray(),
                        points().mapToDouble(point -> point.y.estimate()).toArray())
                .widened(points().flatMapToDouble(point -> DoubleStream.of(point.y.low(), point.y.high()))
                        .toArray());
        List<Tick> yTicks = new Ticks(y, box.height() - Frame.FOOT, false).choose();
        Frame frame = new Frame(drawing, box, box.inset(Frame.leftMargin(yTicks), 0, Frame.SIDE, Frame.FOOT));
        List<Tick> xTicks = new Ticks(x, frame.data().width(), true).choose(xs);
        frame.grid(xTicks, yTicks);
        Painter painter = new Painter(frame, x, y);
        series.stream().filter(one -> one.kind == Kind.LINE).forEach(painter::band);
        for (int i = series.size() - 1; i >= 0; i--) {
            painter.series(series.get(i));
        }
        frame.bottomAxis(xTicks, x.title(across.title));
        frame.leftAxis(yTicks, y.title(up.title));
        return frame.data();
    }

    private void add(Kind kind, Style style, List<Point> points) {
        List<Point> placed = points.stream()
                .filter(point -> kind == Kind.LEVEL
                        || (Double.isFinite(point.x) && (across.spacing != Spacing.LOG || point.x > 0)))
                .map(point -> up.spacing == Spacing.LOG && point.y.estimate() <= 0
                        ? new Point(point.x, Interval.point(Double.NaN))
                        : point)
                .toList();
        if (placed.stream().anyMatch(point -> !Double.isNaN(point.y.estimate()))) {
            series.add(new Series(kind, style, placed));
        }
    }

    private Stream<Point> points() {
        return series.stream().flatMap(one -> one.points.stream());
    }

    /** Every marked point must be legible, but of a curve, which may start from nothing, only its peak. */
    private static DoubleStream deciding(Series one) {
        DoubleStream sizes = one.points.stream()
                .mapToDouble(point -> Math.abs(point.y.estimate()))
                .filter(Double::isFinite);
        return one.style.marker() == Style.Marker.NONE ? sizes.max().stream() : sizes;
    }

    private static Scale scale(Axis axis, double[] deciding, double[] values) {
        return switch (axis.spacing) {
            case LINEAR -> Scale.linear(values);
            case LOG -> Scale.log(values);
            case SUITED -> Scale.suiting(deciding, values);
        };
    }

    private record Painter(Frame frame, Scale across, Scale up) {
        void band(Series one) {
            for (List<Point> run : runs(one, point -> point.y.bounded())) {
                if (run.size() == 1) {
                    bar(one.style, run.get(0));
                    continue;
                }
                Path2D outline = path(run, Interval::high);
                for (int i = run.size() - 1; i >= 0; i--) {
                    outline.lineTo(x(run.get(i)), y(run.get(i).y.low()));
                }
                frame.drawing().add(new Drawing.Fill(outline, one.style.colour(), BAND_OPACITY));
            }
        }

        void series(Series one) {
            if (one.kind == Kind.LEVEL) {
                double value = one.points.get(0).y.estimate();
                if (Double.isFinite(value)) {
                    one.style.line(frame.drawing(), new Line2D.Double(frame.x(0), y(value), frame.x(1), y(value)));
                } else {
                    one.style.crossed().mark(frame.drawing(), frame.x(1), frame.y(1));
                }
                return;
            }
            if (one.kind == Kind.LINE) {
                runs(one, point -> Double.isFinite(point.y.estimate()))
                        .forEach(run -> one.style.line(frame.drawing(), path(run, Interval::estimate)));
            }
            for (Point point : one.points) {
                double value = point.y.estimate();
                if (Double.isInfinite(value)) {
                    one.style.crossed().mark(frame.drawing(), x(point), frame.y(1));
                    if (one.style.marker() == Style.Marker.NONE) {
                        return;
                    }
                } else if (!Double.isNaN(value)) {
                    if (one.kind == Kind.DOTS && point.y.bounded()) {
                        bar(one.style, point);
                    }
                    one.style.mark(frame.drawing(), x(point), y(value));
                }
            }
        }

        private void bar(Style style, Point point) {
            frame.drawing().line(x(point), y(point.y.low()), x(point), y(point.y.high()), style.colour(), 0.6);
        }

        private Path2D path(List<Point> run, ToDoubleFunction<Interval> value) {
            Path2D path = new Path2D.Double();
            path.moveTo(x(run.get(0)), y(value.applyAsDouble(run.get(0).y)));
            run.stream().skip(1).forEach(point -> path.lineTo(x(point), y(value.applyAsDouble(point.y))));
            return path;
        }

        /** The unbroken stretches of points that pass the test. */
        private static List<List<Point>> runs(Series one, Predicate<Point> test) {
            List<List<Point>> runs = new ArrayList<>();
            int start = 0;
            for (int end = 0; end <= one.points.size(); end++) {
                if (end == one.points.size() || !test.test(one.points.get(end))) {
                    if (end > start) {
                        runs.add(one.points.subList(start, end));
                    }
                    start = end + 1;
                }
            }
            return runs;
        }

        private double x(Point point) {
            return frame.x(across.share(point.x));
        }

        private double y(double value) {
            return frame.y(up.share(value));
        }
    }
}
