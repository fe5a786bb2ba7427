package org.regretlab.internal.kernel;

import java.util.Arrays;

/** The lane kernels as plain loops, for any width. */
final class ScalarLaneKernels implements LaneKernels {
    @Override
    public void dot(int entries, int width, double[] x, int xi, double[] y, int yi, double[] sums) {
        for (int run = 0; run < width; run++) {
            double sum = 0;
            for (int at = run; at < entries * width; at += width) {
                sum += x[xi + at] * y[yi + at];
            }
            sums[run] = sum;
        }
    }

    @Override
    public void combine(int entries, int width, double[] alpha, double[] x, int xi, double[] beta, double[] y, int yi) {
        for (int at = 0; at < entries * width; at += width) {
            for (int run = 0; run < width; run++) {
                y[yi + at + run] = alpha[run] * x[xi + at + run] + beta[run] * y[yi + at + run];
            }
        }
    }

    @Override
    public void spread(int entries, int width, double[] x, int xi, double[] y, int yi) {
        for (int i = 0; i < entries; i++) {
            Arrays.fill(y, yi + i * width, yi + (i + 1) * width, x[xi + i]);
        }
    }

    @Override
    public void mixRows(
            boolean add,
            int n,
            int k,
            int width,
            double[] x,
            int xi,
            double[] b,
            int bi,
            int bRow,
            double[] y,
            int yi) {
        for (int at = 0; at < n * width; at++) {
            int weight = xi + at % width;
            double sum = add ? y[yi + at] : 0;
            int l = 0;
            for (; l + 1 < k; l += 2) {
                sum += x[weight + l * width] * b[bi + l * bRow + at]
                        + x[weight + (l + 1) * width] * b[bi + (l + 1) * bRow + at];
            }
            y[yi + at] = l < k ? sum + x[weight + l * width] * b[bi + l * bRow + at] : sum;
        }
    }
}
