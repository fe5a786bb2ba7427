package org.regretlab.internal.filter;

import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** Convolution as one product of the taps with the last inputs: m·h multiply-adds a coordinate. */
final class Window implements FilterBank {
    private final Kernels kernels = Kernels.create();
    private final Block taps;

    /** Newest first, as consecutive rows. Each is stored twice, so that they never wrap. */
    private final Block inputs;

    private final Block result;
    private int newest;

    Window(Block taps, int width) {
        this.taps = taps;
        this.inputs = new Block(2 * taps.columns, width);
        this.result = new Block(taps.rows, width);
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
        newest = (newest == 0 ? taps.columns : newest) - 1;
        inputs.writeRow(newest, input);
        inputs.writeRow(newest + taps.columns, input);
        result.multiply(
                kernels,
                false,
                taps.rows,
                inputs.columns,
                lags,
                taps,
                taps.at(0),
                inputs,
                inputs.at(newest),
                result.at(0));
        result.pack(output, offset);
    }
}
