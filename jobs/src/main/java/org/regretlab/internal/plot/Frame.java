package org.regretlab.internal.plot;

import java.util.List;

/** The axes around a panel's data: their ticks, grid lines and titles. */
record Frame(Drawing drawing, Box panel, Box data) {
    /** The room below the data. */
    static final double FOOT = 28;

    /** The room right of the data, for half a tick label. */
    static final double SIDE = 10;

    private static final double TICK = 2.5;
    private static final double TITLE = 14;
    private static final double NARROWEST_TICK = 22;
    private static final double RULE = 0.5;
    private static final int GRID = 0xE6E6E6;
    private static final int ZERO = 0x888888;

    /** The room left of the data. Short labels all get the same, so that panels line up. */
    static double leftMargin(List<Tick> ticks) {
        return TITLE + 2 * TICK + Math.max(NARROWEST_TICK, widest(ticks));
    }

    static double widest(List<Tick> ticks) {
        return ticks.stream().mapToDouble(Tick::width).max().orElse(0);
    }

    double x(double share) {
        return data.left() + share * data.width();
    }

    double y(double share) {
        return data.bottom() - share * data.height();
    }

    void grid(List<Tick> across, List<Tick> up) {
        across.forEach(tick -> drawing.line(x(tick.share()), data.top(), x(tick.share()), data.bottom(), GRID, RULE));
        up.forEach(tick -> drawing.line(data.left(), y(tick.share()), data.right(), y(tick.share()), GRID, RULE));
    }

    /** Sets off the negative values. */
    void zeroLine(double share) {
        drawing.line(data.left(), y(share), data.right(), y(share), ZERO, RULE);
    }

    void bottomAxis(List<Tick> ticks, String title) {
        drawing.line(data.left(), data.bottom(), data.right(), data.bottom(), Drawing.INK, RULE);
        for (Tick tick : ticks) {
            double x = x(tick.share());
            drawing.line(x, data.bottom(), x, data.bottom() + TICK, Drawing.INK, RULE);
            if (x + tick.width() / 2 <= panel.right() + SIDE / 2) {
                tick.draw(drawing, x, data.bottom() + 9, 0.5);
            }
        }
        String fitted = Lettering.wrap(title, Drawing.NORMAL, panel.width(), 1).get(0);
        double half = Lettering.width(fitted, Drawing.NORMAL) / 2;
        drawing.text(fitted, Math.min(data.middleX(), panel.right() - half), data.bottom() + 20, 0.5, Drawing.NORMAL);
    }

    void leftAxis(List<Tick> ticks, String title) {
        drawing.line(data.left(), data.top(), data.left(), data.bottom(), Drawing.INK, RULE);
        for (Tick tick : ticks) {
            double y = y(tick.share());
            drawing.line(data.left() - TICK, y, data.left(), y, Drawing.INK, RULE);
            tick.draw(drawing, data.left() - TICK - 2, y, 1);
        }
        drawing.turnedText(
                Lettering.wrap(title, Drawing.NORMAL, data.height() + 10, 1).get(0),
                data.left() - 2 * TICK - Math.max(NARROWEST_TICK / 2, widest(ticks)) - TITLE / 2 - 1.5,
                data.middleY());
    }
}
