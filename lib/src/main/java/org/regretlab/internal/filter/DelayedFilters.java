package org.regretlab.internal.filter;

/** The same filters, one step late: their windows end at the input before the newest. */
public record DelayedFilters(Filters filters) implements Filters {
    @Override
    public int count() {
        return filters.count();
    }

    @Override
    public FilterBank start(int width) {
        FilterBank bank = filters.start(width);
        double[] previous = new double[width];
        return (input, output, offset) -> {
            bank.push(previous, output, offset);
            System.arraycopy(input, 0, previous, 0, width);
        };
    }
}
