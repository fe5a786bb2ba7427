package org.regretlab.internal.filter;

import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** Convolution as one product of the taps with the last inputs: m·h multiply-adds a coordinate. */
final class Window implements FilterBank {
    /** So many steps of narrow inputs are convolved in one product, since one step would not fill a tile. */
    private static final int STEPS = 16;

    private static final int NARROW = 16;

    private final Kernels kernels = Kernels.create();
    private final Block taps;
    /** Newest first, as consecutive rows. They move back when they reach row 0. */
    private final Block inputs;
    /** A row for each filter, which holds its outputs as the inputs lie. */
    private final Block result;

    private int newest;

    Window(Block taps, int width) {
        this.taps = taps;
        this.inputs = new Block(2 * taps.columns + STEPS, width);
        this.result = new Block(taps.rows, width <= NARROW ? inputs.span(STEPS) : width);
        this.newest = inputs.rows - taps.columns;
    }

    static Filters direct(Block taps) {
        return new Filters(taps.rows, width -> new Window(taps, width));
    }

    @Override
    public void push(double[] input, double[] output, int offset) {
        push(input, taps.columns, output, offset);
    }

    /** The same with only the taps of so many first lags. */
    void push(double[] input, int lags, double[] output, int offset) {
        makeRoom(1);
        inputs.writeRow(--newest, input);
        convolve(inputs.columns, lags);
        for (int i = 0; i < taps.rows; i++) {
            System.arraycopy(result.data, result.at(i), output, offset + i * input.length, input.length);
        }
    }

    @Override
    public void push(double[][] steps, double[] output, int offset, int stride) {
        int width = inputs.columns;
        if (steps.length != STEPS || width > NARROW) {
            FilterBank.super.push(steps, output, offset, stride);
            return;
        }
        makeRoom(STEPS);
        for (double[] input : steps) {
            inputs.writeRow(--newest, input);
        }
        convolve(result.columns, taps.columns);
        for (int i = 0; i < taps.rows; i++) {
            for (int j = 0; j < width; j++) {
                int from = result.at(i) + inputs.span(STEPS - 1) + j;
                for (int step = 0; step < STEPS; step++) {
                    output[offset + i * width + j + step * stride] = result.data[from - step * inputs.stride];
                }
            }
        }
    }

    private void makeRoom(int steps) {
        if (newest < steps) {
            int last = inputs.rows - taps.columns;
            System.arraycopy(inputs.data, inputs.at(newest), inputs.data, inputs.at(last), inputs.span(taps.columns));
            newest = last;
        }
    }

    private void convolve(int columns, int lags) {
        result.multiply(
                kernels, false, taps.rows, columns, lags, taps, taps.at(0), inputs, inputs.at(newest), result.at(0));
    }
}
