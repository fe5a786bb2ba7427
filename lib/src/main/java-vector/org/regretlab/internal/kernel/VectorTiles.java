package org.regretlab.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of a matrix product, up to four rows by one, two or three vectors, summed in registers. The widest takes the
 * sixteen registers of AVX2. A tile short of rows computes and stores its last row again.
 *
 * <p>Everything is spelled out, with no helper methods, because the JIT keeps a vector in a register only while it is a
 * local variable, and stops inlining ordinary methods in code this large.
 */
final class VectorTiles {
    static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = S.length();

    private static final double[] ZEROS = new double[3 * LANES];

    private VectorTiles() {}

    static void threeWide(
            boolean add,
            int rows,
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
        for (int l = 0; l < k; l++, ai += aColumn, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector b1 = fromArray(S, b, bi + LANES);
            DoubleVector b2 = fromArray(S, b, bi + 2 * LANES);
            DoubleVector x = broadcast(S, a[ai]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            s02 = b2.fma(x, s02);
            x = broadcast(S, a[ai + r1 * aRow]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            s12 = b2.fma(x, s12);
            x = broadcast(S, a[ai + r2 * aRow]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            s22 = b2.fma(x, s22);
            x = broadcast(S, a[ai + r3 * aRow]);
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

    static void twoWide(
            boolean add,
            int rows,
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
        for (int l = 0; l < k; l++, ai += aColumn, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector b1 = fromArray(S, b, bi + LANES);
            DoubleVector x = broadcast(S, a[ai]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            x = broadcast(S, a[ai + r1 * aRow]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            x = broadcast(S, a[ai + r2 * aRow]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            x = broadcast(S, a[ai + r3 * aRow]);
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

    static void oneWide(
            boolean add,
            int rows,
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
        for (int l = 0; l < k; l++, ai += aColumn, bi += bRow) {
            DoubleVector b0 = fromArray(S, b, bi);
            DoubleVector x = broadcast(S, a[ai]);
            s00 = b0.fma(x, s00);
            x = broadcast(S, a[ai + r1 * aRow]);
            s10 = b0.fma(x, s10);
            x = broadcast(S, a[ai + r2 * aRow]);
            s20 = b0.fma(x, s20);
            x = broadcast(S, a[ai + r3 * aRow]);
            s30 = b0.fma(x, s30);
        }
        s00.intoArray(c, ci);
        s10.intoArray(c, ci + r1 * cRow);
        s20.intoArray(c, ci + r2 * cRow);
        s30.intoArray(c, ci + r3 * cRow);
    }
}
