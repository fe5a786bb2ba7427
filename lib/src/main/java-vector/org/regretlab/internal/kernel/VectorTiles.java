package org.regretlab.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of a matrix product, so many rows by so many vectors, summed in registers. A tile short of rows computes and stores
 * its last row again. The entries of a row of A are neighbours, so that the JIT can move their range checks out of the loop.
 *
 * <p>Everything is spelled out, with no helper methods, because the JIT keeps a vector in a register only while it is a
 * local variable, and stops inlining ordinary methods in code this large.
 */
final class VectorTiles {
    static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = S.length();

    static final double[] ZEROS = new double[4 * LANES];

    /** An index that is masked with this cannot overflow, so the JIT folds what is added to it into the address. */
    static final int INDEX = 0x3fffffff;

    private VectorTiles() {}

    /**
     * A whole small product in tiles of two rows by four vectors, of which n is a multiple. The JIT cannot count these loops, and so
     * gives them no long prologue.
     */
    static void allTwoByFour(
            boolean add,
            int m,
            int n,
            int k,
            double[] a,
            int ai,
            int aRow,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        double[] old = add ? c : ZEROS;
        int kept = add ? INDEX : 0;
        for (int i = 0, j = 0; i < m; ) {
            int below = Math.min(1, m - 1 - i);
            int c0 = (ci + i * cRow + j) & INDEX;
            int c1 = (c0 + below * cRow) & INDEX;
            int o0 = c0 & kept & INDEX;
            int o1 = c1 & kept & INDEX;
            DoubleVector s00 = fromArray(S, old, o0);
            DoubleVector s01 = fromArray(S, old, o0 + LANES);
            DoubleVector s02 = fromArray(S, old, o0 + 2 * LANES);
            DoubleVector s03 = fromArray(S, old, o0 + 3 * LANES);
            DoubleVector s10 = fromArray(S, old, o1);
            DoubleVector s11 = fromArray(S, old, o1 + LANES);
            DoubleVector s12 = fromArray(S, old, o1 + 2 * LANES);
            DoubleVector s13 = fromArray(S, old, o1 + 3 * LANES);
            for (int l = ai + i * aRow, row = bi + j, end = row + k * bRow; row != end; l++, row += bRow) {
                int at = row & INDEX;
                DoubleVector x0 = broadcast(S, a[l]);
                DoubleVector x1 = broadcast(S, a[l + below * aRow]);
                DoubleVector y = fromArray(S, b, at);
                s00 = y.fma(x0, s00);
                s10 = y.fma(x1, s10);
                y = fromArray(S, b, at + LANES);
                s01 = y.fma(x0, s01);
                s11 = y.fma(x1, s11);
                y = fromArray(S, b, at + 2 * LANES);
                s02 = y.fma(x0, s02);
                s12 = y.fma(x1, s12);
                y = fromArray(S, b, at + 3 * LANES);
                s03 = y.fma(x0, s03);
                s13 = y.fma(x1, s13);
            }
            s00.intoArray(c, c0);
            s01.intoArray(c, c0 + LANES);
            s02.intoArray(c, c0 + 2 * LANES);
            s03.intoArray(c, c0 + 3 * LANES);
            s10.intoArray(c, c1);
            s11.intoArray(c, c1 + LANES);
            s12.intoArray(c, c1 + 2 * LANES);
            s13.intoArray(c, c1 + 3 * LANES);
            j += 4 * LANES;
            if (j == n) {
                j = 0;
                i += 2;
            }
        }
    }

    static void fourByFour(
            boolean add,
            int rows,
            int k,
            double[] a,
            int ai,
            int aRow,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        int r1 = Math.min(1, rows - 1);
        int r2 = Math.min(2, rows - 1);
        int r3 = rows - 1;
        double[] old = add ? c : ZEROS;
        int oi = add ? ci : 0;
        int oRow = add ? cRow : 0;
        DoubleVector s00 = fromArray(S, old, oi);
        DoubleVector s01 = fromArray(S, old, oi + LANES);
        DoubleVector s02 = fromArray(S, old, oi + 2 * LANES);
        DoubleVector s03 = fromArray(S, old, oi + 3 * LANES);
        DoubleVector s10 = fromArray(S, old, oi + r1 * oRow);
        DoubleVector s11 = fromArray(S, old, oi + r1 * oRow + LANES);
        DoubleVector s12 = fromArray(S, old, oi + r1 * oRow + 2 * LANES);
        DoubleVector s13 = fromArray(S, old, oi + r1 * oRow + 3 * LANES);
        DoubleVector s20 = fromArray(S, old, oi + r2 * oRow);
        DoubleVector s21 = fromArray(S, old, oi + r2 * oRow + LANES);
        DoubleVector s22 = fromArray(S, old, oi + r2 * oRow + 2 * LANES);
        DoubleVector s23 = fromArray(S, old, oi + r2 * oRow + 3 * LANES);
        DoubleVector s30 = fromArray(S, old, oi + r3 * oRow);
        DoubleVector s31 = fromArray(S, old, oi + r3 * oRow + LANES);
        DoubleVector s32 = fromArray(S, old, oi + r3 * oRow + 2 * LANES);
        DoubleVector s33 = fromArray(S, old, oi + r3 * oRow + 3 * LANES);
        for (int l = ai; l < ai + k; l++, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector b1 = fromArray(S, b, bi + LANES);
            DoubleVector b2 = fromArray(S, b, bi + 2 * LANES);
            DoubleVector b3 = fromArray(S, b, bi + 3 * LANES);
            DoubleVector x = broadcast(S, a[l]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            s02 = b2.fma(x, s02);
            s03 = b3.fma(x, s03);
            x = broadcast(S, a[l + r1 * aRow]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            s12 = b2.fma(x, s12);
            s13 = b3.fma(x, s13);
            x = broadcast(S, a[l + r2 * aRow]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            s22 = b2.fma(x, s22);
            s23 = b3.fma(x, s23);
            x = broadcast(S, a[l + r3 * aRow]);
            s30 = b0.fma(x, s30);
            s31 = b1.fma(x, s31);
            s32 = b2.fma(x, s32);
            s33 = b3.fma(x, s33);
        }
        s00.intoArray(c, ci);
        s01.intoArray(c, ci + LANES);
        s02.intoArray(c, ci + 2 * LANES);
        s03.intoArray(c, ci + 3 * LANES);
        s10.intoArray(c, ci + r1 * cRow);
        s11.intoArray(c, ci + r1 * cRow + LANES);
        s12.intoArray(c, ci + r1 * cRow + 2 * LANES);
        s13.intoArray(c, ci + r1 * cRow + 3 * LANES);
        s20.intoArray(c, ci + r2 * cRow);
        s21.intoArray(c, ci + r2 * cRow + LANES);
        s22.intoArray(c, ci + r2 * cRow + 2 * LANES);
        s23.intoArray(c, ci + r2 * cRow + 3 * LANES);
        s30.intoArray(c, ci + r3 * cRow);
        s31.intoArray(c, ci + r3 * cRow + LANES);
        s32.intoArray(c, ci + r3 * cRow + 2 * LANES);
        s33.intoArray(c, ci + r3 * cRow + 3 * LANES);
    }

    static void fiveByFour(
            boolean add,
            int rows,
            int k,
            double[] a,
            int ai,
            int aRow,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        int r1 = Math.min(1, rows - 1);
        int r2 = Math.min(2, rows - 1);
        int r3 = Math.min(3, rows - 1);
        int r4 = rows - 1;
        double[] old = add ? c : ZEROS;
        int oi = add ? ci : 0;
        int oRow = add ? cRow : 0;
        DoubleVector s00 = fromArray(S, old, oi);
        DoubleVector s01 = fromArray(S, old, oi + LANES);
        DoubleVector s02 = fromArray(S, old, oi + 2 * LANES);
        DoubleVector s03 = fromArray(S, old, oi + 3 * LANES);
        DoubleVector s10 = fromArray(S, old, oi + r1 * oRow);
        DoubleVector s11 = fromArray(S, old, oi + r1 * oRow + LANES);
        DoubleVector s12 = fromArray(S, old, oi + r1 * oRow + 2 * LANES);
        DoubleVector s13 = fromArray(S, old, oi + r1 * oRow + 3 * LANES);
        DoubleVector s20 = fromArray(S, old, oi + r2 * oRow);
        DoubleVector s21 = fromArray(S, old, oi + r2 * oRow + LANES);
        DoubleVector s22 = fromArray(S, old, oi + r2 * oRow + 2 * LANES);
        DoubleVector s23 = fromArray(S, old, oi + r2 * oRow + 3 * LANES);
        DoubleVector s30 = fromArray(S, old, oi + r3 * oRow);
        DoubleVector s31 = fromArray(S, old, oi + r3 * oRow + LANES);
        DoubleVector s32 = fromArray(S, old, oi + r3 * oRow + 2 * LANES);
        DoubleVector s33 = fromArray(S, old, oi + r3 * oRow + 3 * LANES);
        DoubleVector s40 = fromArray(S, old, oi + r4 * oRow);
        DoubleVector s41 = fromArray(S, old, oi + r4 * oRow + LANES);
        DoubleVector s42 = fromArray(S, old, oi + r4 * oRow + 2 * LANES);
        DoubleVector s43 = fromArray(S, old, oi + r4 * oRow + 3 * LANES);
        for (int l = ai; l < ai + k; l++, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector b1 = fromArray(S, b, bi + LANES);
            DoubleVector b2 = fromArray(S, b, bi + 2 * LANES);
            DoubleVector b3 = fromArray(S, b, bi + 3 * LANES);
            DoubleVector x = broadcast(S, a[l]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            s02 = b2.fma(x, s02);
            s03 = b3.fma(x, s03);
            x = broadcast(S, a[l + r1 * aRow]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            s12 = b2.fma(x, s12);
            s13 = b3.fma(x, s13);
            x = broadcast(S, a[l + r2 * aRow]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            s22 = b2.fma(x, s22);
            s23 = b3.fma(x, s23);
            x = broadcast(S, a[l + r3 * aRow]);
            s30 = b0.fma(x, s30);
            s31 = b1.fma(x, s31);
            s32 = b2.fma(x, s32);
            s33 = b3.fma(x, s33);
            x = broadcast(S, a[l + r4 * aRow]);
            s40 = b0.fma(x, s40);
            s41 = b1.fma(x, s41);
            s42 = b2.fma(x, s42);
            s43 = b3.fma(x, s43);
        }
        s00.intoArray(c, ci);
        s01.intoArray(c, ci + LANES);
        s02.intoArray(c, ci + 2 * LANES);
        s03.intoArray(c, ci + 3 * LANES);
        s10.intoArray(c, ci + r1 * cRow);
        s11.intoArray(c, ci + r1 * cRow + LANES);
        s12.intoArray(c, ci + r1 * cRow + 2 * LANES);
        s13.intoArray(c, ci + r1 * cRow + 3 * LANES);
        s20.intoArray(c, ci + r2 * cRow);
        s21.intoArray(c, ci + r2 * cRow + LANES);
        s22.intoArray(c, ci + r2 * cRow + 2 * LANES);
        s23.intoArray(c, ci + r2 * cRow + 3 * LANES);
        s30.intoArray(c, ci + r3 * cRow);
        s31.intoArray(c, ci + r3 * cRow + LANES);
        s32.intoArray(c, ci + r3 * cRow + 2 * LANES);
        s33.intoArray(c, ci + r3 * cRow + 3 * LANES);
        s40.intoArray(c, ci + r4 * cRow);
        s41.intoArray(c, ci + r4 * cRow + LANES);
        s42.intoArray(c, ci + r4 * cRow + 2 * LANES);
        s43.intoArray(c, ci + r4 * cRow + 3 * LANES);
    }

    static void fourByThree(
            boolean add,
            int rows,
            int k,
            double[] a,
            int ai,
            int aRow,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        int r1 = Math.min(1, rows - 1);
        int r2 = Math.min(2, rows - 1);
        int r3 = rows - 1;
        double[] old = add ? c : ZEROS;
        int oi = add ? ci : 0;
        int oRow = add ? cRow : 0;
        DoubleVector s00 = fromArray(S, old, oi);
        DoubleVector s01 = fromArray(S, old, oi + LANES);
        DoubleVector s02 = fromArray(S, old, oi + 2 * LANES);
        DoubleVector s10 = fromArray(S, old, oi + r1 * oRow);
        DoubleVector s11 = fromArray(S, old, oi + r1 * oRow + LANES);
        DoubleVector s12 = fromArray(S, old, oi + r1 * oRow + 2 * LANES);
        DoubleVector s20 = fromArray(S, old, oi + r2 * oRow);
        DoubleVector s21 = fromArray(S, old, oi + r2 * oRow + LANES);
        DoubleVector s22 = fromArray(S, old, oi + r2 * oRow + 2 * LANES);
        DoubleVector s30 = fromArray(S, old, oi + r3 * oRow);
        DoubleVector s31 = fromArray(S, old, oi + r3 * oRow + LANES);
        DoubleVector s32 = fromArray(S, old, oi + r3 * oRow + 2 * LANES);
        for (int l = ai; l < ai + k; l++, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector b1 = fromArray(S, b, bi + LANES);
            DoubleVector b2 = fromArray(S, b, bi + 2 * LANES);
            DoubleVector x = broadcast(S, a[l]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            s02 = b2.fma(x, s02);
            x = broadcast(S, a[l + r1 * aRow]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            s12 = b2.fma(x, s12);
            x = broadcast(S, a[l + r2 * aRow]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            s22 = b2.fma(x, s22);
            x = broadcast(S, a[l + r3 * aRow]);
            s30 = b0.fma(x, s30);
            s31 = b1.fma(x, s31);
            s32 = b2.fma(x, s32);
        }
        s00.intoArray(c, ci);
        s01.intoArray(c, ci + LANES);
        s02.intoArray(c, ci + 2 * LANES);
        s10.intoArray(c, ci + r1 * cRow);
        s11.intoArray(c, ci + r1 * cRow + LANES);
        s12.intoArray(c, ci + r1 * cRow + 2 * LANES);
        s20.intoArray(c, ci + r2 * cRow);
        s21.intoArray(c, ci + r2 * cRow + LANES);
        s22.intoArray(c, ci + r2 * cRow + 2 * LANES);
        s30.intoArray(c, ci + r3 * cRow);
        s31.intoArray(c, ci + r3 * cRow + LANES);
        s32.intoArray(c, ci + r3 * cRow + 2 * LANES);
    }

    static void fourByTwo(
            boolean add,
            int rows,
            int k,
            double[] a,
            int ai,
            int aRow,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        int r1 = Math.min(1, rows - 1);
        int r2 = Math.min(2, rows - 1);
        int r3 = rows - 1;
        double[] old = add ? c : ZEROS;
        int oi = add ? ci : 0;
        int oRow = add ? cRow : 0;
        DoubleVector s00 = fromArray(S, old, oi);
        DoubleVector s01 = fromArray(S, old, oi + LANES);
        DoubleVector s10 = fromArray(S, old, oi + r1 * oRow);
        DoubleVector s11 = fromArray(S, old, oi + r1 * oRow + LANES);
        DoubleVector s20 = fromArray(S, old, oi + r2 * oRow);
        DoubleVector s21 = fromArray(S, old, oi + r2 * oRow + LANES);
        DoubleVector s30 = fromArray(S, old, oi + r3 * oRow);
        DoubleVector s31 = fromArray(S, old, oi + r3 * oRow + LANES);
        for (int l = ai; l < ai + k; l++, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector b1 = fromArray(S, b, bi + LANES);
            DoubleVector x = broadcast(S, a[l]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            x = broadcast(S, a[l + r1 * aRow]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            x = broadcast(S, a[l + r2 * aRow]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            x = broadcast(S, a[l + r3 * aRow]);
            s30 = b0.fma(x, s30);
            s31 = b1.fma(x, s31);
        }
        s00.intoArray(c, ci);
        s01.intoArray(c, ci + LANES);
        s10.intoArray(c, ci + r1 * cRow);
        s11.intoArray(c, ci + r1 * cRow + LANES);
        s20.intoArray(c, ci + r2 * cRow);
        s21.intoArray(c, ci + r2 * cRow + LANES);
        s30.intoArray(c, ci + r3 * cRow);
        s31.intoArray(c, ci + r3 * cRow + LANES);
    }

    static void fourByOne(
            boolean add,
            int rows,
            int k,
            double[] a,
            int ai,
            int aRow,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        int r1 = Math.min(1, rows - 1);
        int r2 = Math.min(2, rows - 1);
        int r3 = rows - 1;
        double[] old = add ? c : ZEROS;
        int oi = add ? ci : 0;
        int oRow = add ? cRow : 0;
        DoubleVector s00 = fromArray(S, old, oi);
        DoubleVector s10 = fromArray(S, old, oi + r1 * oRow);
        DoubleVector s20 = fromArray(S, old, oi + r2 * oRow);
        DoubleVector s30 = fromArray(S, old, oi + r3 * oRow);
        for (int l = ai; l < ai + k; l++, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector x = broadcast(S, a[l]);
            s00 = b0.fma(x, s00);
            x = broadcast(S, a[l + r1 * aRow]);
            s10 = b0.fma(x, s10);
            x = broadcast(S, a[l + r2 * aRow]);
            s20 = b0.fma(x, s20);
            x = broadcast(S, a[l + r3 * aRow]);
            s30 = b0.fma(x, s30);
        }
        s00.intoArray(c, ci);
        s10.intoArray(c, ci + r1 * cRow);
        s20.intoArray(c, ci + r2 * cRow);
        s30.intoArray(c, ci + r3 * cRow);
    }

    static void eightByOne(
            boolean add,
            int rows,
            int k,
            double[] a,
            int ai,
            int aRow,
            double[] b,
            int bi,
            int bRow,
            double[] c,
            int ci,
            int cRow) {
        int r1 = Math.min(1, rows - 1);
        int r2 = Math.min(2, rows - 1);
        int r3 = Math.min(3, rows - 1);
        int r4 = Math.min(4, rows - 1);
        int r5 = Math.min(5, rows - 1);
        int r6 = Math.min(6, rows - 1);
        int r7 = rows - 1;
        double[] old = add ? c : ZEROS;
        int oi = add ? ci : 0;
        int oRow = add ? cRow : 0;
        DoubleVector s00 = fromArray(S, old, oi);
        DoubleVector s10 = fromArray(S, old, oi + r1 * oRow);
        DoubleVector s20 = fromArray(S, old, oi + r2 * oRow);
        DoubleVector s30 = fromArray(S, old, oi + r3 * oRow);
        DoubleVector s40 = fromArray(S, old, oi + r4 * oRow);
        DoubleVector s50 = fromArray(S, old, oi + r5 * oRow);
        DoubleVector s60 = fromArray(S, old, oi + r6 * oRow);
        DoubleVector s70 = fromArray(S, old, oi + r7 * oRow);
        for (int l = ai; l < ai + k; l++, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector x = broadcast(S, a[l]);
            s00 = b0.fma(x, s00);
            x = broadcast(S, a[l + r1 * aRow]);
            s10 = b0.fma(x, s10);
            x = broadcast(S, a[l + r2 * aRow]);
            s20 = b0.fma(x, s20);
            x = broadcast(S, a[l + r3 * aRow]);
            s30 = b0.fma(x, s30);
            x = broadcast(S, a[l + r4 * aRow]);
            s40 = b0.fma(x, s40);
            x = broadcast(S, a[l + r5 * aRow]);
            s50 = b0.fma(x, s50);
            x = broadcast(S, a[l + r6 * aRow]);
            s60 = b0.fma(x, s60);
            x = broadcast(S, a[l + r7 * aRow]);
            s70 = b0.fma(x, s70);
        }
        s00.intoArray(c, ci);
        s10.intoArray(c, ci + r1 * cRow);
        s20.intoArray(c, ci + r2 * cRow);
        s30.intoArray(c, ci + r3 * cRow);
        s40.intoArray(c, ci + r4 * cRow);
        s50.intoArray(c, ci + r5 * cRow);
        s60.intoArray(c, ci + r6 * cRow);
        s70.intoArray(c, ci + r7 * cRow);
    }
}
