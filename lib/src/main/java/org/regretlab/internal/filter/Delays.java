package org.regretlab.internal.filter;

/** As in a {@link Window}, inputs are stored twice, but without padding, so that one copy gives the output. */
final class Delays implements FilterBank {
    private final double[] history;
    private final int size;
    private int newest;

    Delays(int size) {
        this.history = new double[2 * size];
        this.size = size;
    }

    @Override
    public void push(double[] input, double[] output, int offset) {
        newest = (newest == 0 ? size : newest) - input.length;
        System.arraycopy(input, 0, history, newest, input.length);
        System.arraycopy(input, 0, history, newest + size, input.length);
        System.arraycopy(history, newest, output, offset, size);
    }
}
