package org.regretlab.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;

/**
 * FutureFill, the online FFT convolution that the paper cites: amortised h·log²m operations a coordinate.
 *
 * <p>After t inputs, with n the largest power of two that divides t, the effect of the last n inputs on the next n
 * outputs is computed at once and kept until it is due. n is capped at the first power of two that covers the window.
 * Below {@value #SMALLEST} a transform does not pay, so those latest inputs are convolved directly.
 */
final class FutureFillFilters {
    private static final int SMALLEST = 32;

    static {
        // Spark owns the cores, and work on other threads would be missing from a run's CPU time.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final Block head;
    private final int largest;
    private final List<Level> levels = new ArrayList<>();

    /** The transform of length 2n, and in it each filter's first 2n taps. */
    private static final class Level {
        private final DoubleFFT_1D transform;
        private final double[][] spectra;

        Level(Matrix taps, int n) {
            transform = new DoubleFFT_1D(2L * n);
            spectra = new double[taps.rows()][];
            for (int i = 0; i < spectra.length; i++) {
                spectra[i] = Arrays.copyOf(taps.block(i, 0, 1, taps.columns()).toArray(), 2 * n);
                transform.realForward(spectra[i]);
            }
        }
    }

    private FutureFillFilters(Matrix taps) {
        this.head = Block.of(taps.block(0, 0, taps.rows(), Math.min(SMALLEST, taps.columns())));
        this.largest = span(taps.columns());
        for (int n = SMALLEST; n <= largest; n *= 2) {
            levels.add(new Level(taps, n));
        }
    }

    /** How many outputs ahead are kept for a window of this length. */
    static int span(int length) {
        return Math.max(SMALLEST, Integer.highestOneBit(2 * length - 1));
    }

    static Filters of(Matrix taps) {
        FutureFillFilters prepared = new FutureFillFilters(taps);
        return new Filters(taps.rows(), width -> prepared.new Bank(width));
    }

    private final class Bank implements FilterBank {
        private final Window recent;

        /** By coordinate, then by time modulo the largest block. */
        private final double[][] inputs;

        /** By feature, then by time modulo the largest block. */
        private final double[][] pending;

        private final double[] signal = new double[2 * largest];
        private final double[] product = new double[2 * largest];
        private int position;

        Bank(int width) {
            recent = new Window(head, width);
            inputs = new double[width][largest];
            pending = new double[head.rows * width][largest];
        }

        @Override
        public void push(double[] input, double[] output, int offset) {
            recent.push(input, Math.min(head.columns, position % SMALLEST + 1), output, offset);
            for (int feature = 0; feature < pending.length; feature++) {
                output[offset + feature] += pending[feature][position];
                pending[feature][position] = 0;
            }
            for (int c = 0; c < input.length; c++) {
                inputs[c][position] = input[c];
            }
            int taken = position + 1;
            position = taken % largest;
            if (taken % SMALLEST == 0) {
                fill(Integer.lowestOneBit(taken), taken);
            }
        }

        /** Lags from 1 to 2n − 1 are needed, and the circular convolution wraps only into its unused first half. */
        private void fill(int n, int taken) {
            Level level = levels.get(Integer.numberOfTrailingZeros(n / SMALLEST));
            for (int c = 0; c < inputs.length; c++) {
                System.arraycopy(inputs[c], taken - n, signal, 0, n);
                Arrays.fill(signal, n, 2 * n, 0);
                level.transform.realForward(signal);
                for (int i = 0; i < level.spectra.length; i++) {
                    multiplySpectra(level.spectra[i]);
                    level.transform.realInverse(product, true);
                    double[] due = pending[i * inputs.length + c];
                    for (int j = 0; j < n; j++) {
                        due[position + j] += product[n + j];
                    }
                }
            }
        }

        /** In JTransforms' packing, the first pair holds the two real terms. */
        private void multiplySpectra(double[] filter) {
            product[0] = filter[0] * signal[0];
            product[1] = filter[1] * signal[1];
            for (int j = 2; j < filter.length; j += 2) {
                product[j] = filter[j] * signal[j] - filter[j + 1] * signal[j + 1];
                product[j + 1] = filter[j] * signal[j + 1] + filter[j + 1] * signal[j];
            }
        }
    }
}
