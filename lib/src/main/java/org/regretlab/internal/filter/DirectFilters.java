package org.regretlab.internal.filter;

import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** Convolution as one product of the taps with the window: m·h multiply-adds a coordinate. */
final class DirectFilters implements Filters {
    private final Block taps;

    DirectFilters(Matrix taps) {
        this.taps = Block.of(taps);
    }

    @Override
    public int count() {
        return taps.rows;
    }

    @Override
    public FilterBank start(int width) {
        Kernels kernels = Kernels.create();
        Window window = new Window(taps.columns, width);
        Block result = new Block(taps.rows, width);
        return (input, output, offset) -> {
            window.push(input);
            window.convolve(kernels, taps, taps.columns, result);
            result.pack(output, offset);
        };
    }
}
