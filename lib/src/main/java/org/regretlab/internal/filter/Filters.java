package org.regretlab.internal.filter;

import java.util.function.IntFunction;

/**
 * Filters made ready for one way of convolving. Immutable, so that runs can share the preparation.
 *
 * @param banks gives what {@link #start} returns
 */
public record Filters(int count, IntFunction<FilterBank> banks) {
    /** The identity filters, whose outputs are the last inputs themselves: GPC's features. */
    public static Filters delays(int count) {
        return new Filters(count, width -> new Delays(count * width));
    }

    /** A bank with an empty history, for inputs of this many coordinates. */
    public FilterBank start(int width) {
        return banks.apply(width);
    }

    /** The newest input itself, and then these filters of the inputs. */
    public Filters lifted() {
        return new Filters(1 + count, width -> {
            FilterBank bank = start(width);
            return (input, output, offset) -> {
                System.arraycopy(input, 0, output, offset, width);
                bank.push(input, output, offset + width);
            };
        });
    }

    /** The same filters, one step late: their windows end at the input before the newest. */
    public Filters delayed() {
        return new Filters(count, width -> {
            FilterBank bank = start(width);
            double[] previous = new double[width];
            return (input, output, offset) -> {
                bank.push(previous, output, offset);
                System.arraycopy(input, 0, previous, 0, width);
            };
        });
    }

    /** Each of the second filters, applied to the outputs of each of these. */
    public Filters then(Filters second) {
        return new Filters(count * second.count, width -> {
            double[] between = new double[count * width];
            FilterBank inner = start(width);
            FilterBank outer = second.start(between.length);
            return (input, output, offset) -> {
                inner.push(input, between, 0);
                outer.push(between, output, offset);
            };
        });
    }
}
