package org.regretlab.internal.kernel;

import java.util.Arrays;

/** The kernels as plain loops. */
final class ScalarKernels implements Kernels {
    @Override
    public Kernels fresh() {
        return this;
    }

    @Override
    public LaneKernels perLane() {
        return new ScalarLaneKernels();
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void multiply(
            boolean add,
            int m,
            int n,
            int k,
            double[] a,
            int ai,
            int aRow,
            int aColumn,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        for (int i = 0; i < m; i++) {
            mix(add, n, k, a, ai + i * aRow, aColumn, b, bi, bRow, c, ci + i * cRow);
        }
    }

    @Override
    public void mixRows(int n, int k, double[] x, int xi, double[] b, int bi, int bRow, double[] y, int yi) {
        mix(false, n, k, x, xi, 1, b, bi, bRow, y, yi);
    }

    private static void mix(
            boolean add, int n, int k, double[] x, int xi, int step, double[] b, int bi, int bRow, double[] y, int yi) {
        if (!add) {
            Arrays.fill(y, yi, yi + n, 0);
        }
        int l = 0;
        for (; l + 1 < k; l += 2) {
            double first = x[xi + l * step];
            double second = x[xi + (l + 1) * step];
            int row = bi + l * bRow;
            for (int j = 0; j < n; j++) {
                y[yi + j] += first * b[row + j] + second * b[row + bRow + j];
            }
        }
        if (l < k) {
            double last = x[xi + l * step];
            for (int j = 0; j < n; j++) {
                y[yi + j] += last * b[bi + l * bRow + j];
            }
        }
    }

    @Override
    public void dotRows(int m, int n, double[] a, int ai, int aRow, double[] x, int xi, double[] y, int yi) {
        for (int i = 0; i < m; i++) {
            y[yi + i] = dot(n, a, ai + i * aRow, x, xi);
        }
    }

    @Override
    public double dot(int n, double[] x, int xi, double[] y, int yi) {
        return Vectors.dot(n, x, xi, y, yi);
    }

    @Override
    public void combine(int n, double alpha, double[] x, int xi, double beta, double[] y, int yi) {
        for (int j = 0; j < n; j++) {
            y[yi + j] = alpha * x[xi + j] + beta * y[yi + j];
        }
    }

    @Override
    public void advanceSections(double[] sections, Block states, double[] entering, int ei, double[] leaving, int li) {
        double[] s = states.data;
        for (int j = 0; j < states.columns; j++) {
            double input = entering[ei + j];
            for (int q = 0, at = states.at(0) + j; q < sections.length; q += 3, at += states.stride) {
                double old = s[at];
                s[at] = sections[q] * old + sections[q + 1] * input - sections[q + 2] * leaving[li + j];
                input = sections[q + 1] * old - sections[q] * input;
            }
        }
    }

    @Override
    public void reflect(Reflection reflection, int from, int to, double[] factor, int origin, Block rows) {
        double[] h = rows.data;
        int count = reflection.column.length;
        for (int j = from; j < to; j++) {
            double old = factor[origin + j];
            double fresh = reflection.keep * old + reflection.take * rows.get(count, j);
            factor[origin + j] = fresh;
            double share = reflection.spread * (old + fresh);
            double sum = 0;
            for (int i = 0, at = rows.at(0) + j; i < count; i++, at += rows.stride) {
                h[at] -= reflection.column[i] * share;
                sum += reflection.next[i] * h[at];
            }
            rows.set(count, j, sum);
        }
    }
}
