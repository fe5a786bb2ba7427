package org.regretlab.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A series of any length in bounded memory: the least, mean and largest value in each of up to {@link #MOST_SPANS} equal spans.
 * A span is one step until they run out, and then doubles, so that an early divergence is still seen step by step.
 */
public final class Envelope {
    static final int MOST_SPANS = 256;

    /** So many of the last values are kept as they are. */
    private static final int RECENT = 100;

    private final double[] recent = new double[RECENT];
    private final List<Span> closed = new ArrayList<>();
    private int width = 1;
    private int steps;
    private @Nullable Span open;

    /** So many steps from {@code first}. */
    public record Span(int first, int count, double low, double high, double sum) {
        public double middle() {
            return first + (count - 1) / 2.0;
        }

        public double mean() {
            return sum / count;
        }

        Span joined(Span next) {
            return new Span(
                    first, count + next.count, Math.min(low, next.low), Math.max(high, next.high), sum + next.sum);
        }
    }

    void add(double value) {
        recent[steps % RECENT] = value;
        Span step = step(steps++);
        open = open == null ? step : open.joined(step);
        if (open.count < width) {
            return;
        }
        closed.add(open);
        open = null;
        if (closed.size() == MOST_SPANS) {
            for (int i = 0; i < MOST_SPANS / 2; i++) {
                closed.set(i, closed.get(2 * i).joined(closed.get(2 * i + 1)));
            }
            closed.subList(MOST_SPANS / 2, MOST_SPANS).clear();
            width *= 2;
        }
    }

    /** The steps in a span; the last may have fewer. */
    public int width() {
        return width;
    }

    public List<Span> spans() {
        return Stream.concat(closed.stream(), Stream.ofNullable(open)).toList();
    }

    /** The last steps, each as a span of its own. */
    public List<Span> recent() {
        return IntStream.range(Math.max(0, steps - RECENT), steps)
                .mapToObj(this::step)
                .toList();
    }

    private Span step(int t) {
        double value = recent[t % RECENT];
        return new Span(t, 1, value, value, value);
    }
}
