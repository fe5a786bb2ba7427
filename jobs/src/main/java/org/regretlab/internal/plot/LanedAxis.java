package org.regretlab.internal.plot;

import java.util.List;
import java.util.stream.Stream;

/**
 * A y axis with shaded lanes for the values that its scale cannot hold, so that none is dropped or read as a number.
 *
 * @param length of the axis with its lanes
 * @param above the name of the lane for values beyond the scale, or the empty string if there is none
 * @param below whether there is one for the values that a logarithmic scale lacks
 */
record LanedAxis(Scale scale, double length, String above, boolean below) {
    private static final double LANE = 10;
    private static final double GAP = 5;

    /** Whether the value has a place on the scale itself. */
    boolean holds(double value) {
        return Double.isFinite(value) && value <= scale.high() && (scale.kind() != Scale.Kind.LOG || value > 0);
    }

    /** Where a value lies on the scale; at an end if it is beyond it. */
    double share(double value) {
        return inside(scale.share(value));
    }

    /** Where a value's marker goes, or NaN if nowhere. */
    double place(double value) {
        if (holds(value)) {
            return share(value);
        }
        return Double.isInfinite(value) || value > scale.high()
                ? 1 - middle()
                : below && value <= 0 ? middle() : Double.NaN;
    }

    List<Tick> ticks() {
        return new Ticks(scale, length * (inside(1) - inside(0)), false)
                .choose().stream()
                        .map(tick -> new Tick(inside(tick.share()), tick.text(), tick.exponent()))
                        .toList();
    }

    List<Tick> names() {
        return Stream.concat(
                        above.isEmpty() ? Stream.empty() : Stream.of(new Tick(1 - middle(), above, "")),
                        below ? Stream.of(new Tick(middle(), "≤ 0", "")) : Stream.empty())
                .toList();
    }

    void shade(Frame frame) {
        for (Tick lane : names()) {
            double y = frame.y(lane.share());
            frame.drawing().fill(new Box(frame.x(0), y - LANE / 2, frame.x(1), y + LANE / 2), Drawing.SHADE);
        }
    }

    private double middle() {
        return LANE / 2 / length;
    }

    private double inside(double share) {
        double low = below ? (LANE + GAP) / length : 0;
        double high = above.isEmpty() ? 1 : 1 - (LANE + GAP) / length;
        return low + share * (high - low);
    }
}
