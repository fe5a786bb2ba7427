package org.regretlab.internal.filter;

import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;

/** The last inputs of a stream, newest first, as consecutive rows. Each is stored twice, so that they never wrap. */
final class Window {
    final Block rows;
    private final int length;
    private int newest;

    Window(int length, int width) {
        this.rows = new Block(2 * length, width);
        this.length = length;
    }

    void push(double[] input) {
        newest = (newest == 0 ? length : newest) - 1;
        rows.writeRow(newest, input);
        rows.writeRow(newest + length, input);
    }

    /** Where, in {@code rows.data}, the input of this many steps ago starts. */
    int at(int lag) {
        return rows.at(newest + lag);
    }

    /** Sets {@code result} to the first {@code lags} columns of {@code taps} times the newest inputs. */
    void convolve(Kernels kernels, Block taps, int lags, Block result) {
        kernels.multiply(
                false,
                taps.rows,
                rows.columns,
                lags,
                taps.data,
                taps.at(0),
                taps.stride,
                1,
                rows.data,
                at(0),
                rows.stride,
                result.data,
                result.at(0),
                result.stride);
    }
}
