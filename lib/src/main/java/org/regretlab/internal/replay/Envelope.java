package org.regretlab.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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
    private int first;
    private int count;
    private double low;
    private double high;
    private double sum;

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
        recent[(first + count) % RECENT] = value;
        low = count == 0 ? value : Math.min(low, value);
        high = count == 0 ? value : Math.max(high, value);
        sum = count == 0 ? value : sum + value;
        if (++count < width) {
            return;
        }
        closed.add(open());
        first += count;
        count = 0;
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
        List<Span> spans = new ArrayList<>(closed);
        if (count > 0) {
            spans.add(open());
        }
        return spans;
    }

    /** The last steps, each as a span of its own. */
    public List<Span> recent() {
        return IntStream.range(Math.max(0, first + count - RECENT), first + count)
                .mapToObj(t -> new Span(t, 1, recent[t % RECENT], recent[t % RECENT], recent[t % RECENT]))
                .toList();
    }

    private Span open() {
        return new Span(first, count, low, high, sum);
    }
}
