package org.regretlab.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of a matrix product, up to four rows by one, two or three vectors, summed in registers. The widest takes the
 * sixteen registers of AVX2. A tile short of rows computes its last row again and does not store it. The sums are
 * spelled out because the JIT keeps a vector in a register only while it is a local variable.
 */
final class VectorTiles {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private VectorTiles() {}

    static DoubleVector load(double[] source, int index) {
        return DoubleVector.fromArray(SPECIES, source, index);
    }

    static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    static void store(boolean add, DoubleVector sum, double[] target, int index) {
        if (add) {
            sum.add(load(target, index)).intoArray(target, index);
        } else {
            sum.intoArray(target, index);
        }
    }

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
        int a1 = Math.min(1, rows - 1) * aRow;
        int a2 = Math.min(2, rows - 1) * aRow;
        int a3 = (rows - 1) * aRow;
        DoubleVector s00 = splat(0);
        DoubleVector s01 = splat(0);
        DoubleVector s02 = splat(0);
        DoubleVector s10 = splat(0);
        DoubleVector s11 = splat(0);
        DoubleVector s12 = splat(0);
        DoubleVector s20 = splat(0);
        DoubleVector s21 = splat(0);
        DoubleVector s22 = splat(0);
        DoubleVector s30 = splat(0);
        DoubleVector s31 = splat(0);
        DoubleVector s32 = splat(0);
        for (int l = 0; l < k; l++, ai += aColumn, bi += bRow) {
            DoubleVector b0 = load(b, bi);
            DoubleVector b1 = load(b, bi + LANES);
            DoubleVector b2 = load(b, bi + 2 * LANES);
            DoubleVector x = splat(a[ai]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            s02 = b2.fma(x, s02);
            x = splat(a[ai + a1]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            s12 = b2.fma(x, s12);
            x = splat(a[ai + a2]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            s22 = b2.fma(x, s22);
            x = splat(a[ai + a3]);
            s30 = b0.fma(x, s30);
            s31 = b1.fma(x, s31);
            s32 = b2.fma(x, s32);
        }
        store(add, s00, c, ci);
        store(add, s01, c, ci + LANES);
        store(add, s02, c, ci + 2 * LANES);
        if (rows > 1) {
            store(add, s10, c, ci + cRow);
            store(add, s11, c, ci + cRow + LANES);
            store(add, s12, c, ci + cRow + 2 * LANES);
        }
        if (rows > 2) {
            store(add, s20, c, ci + 2 * cRow);
            store(add, s21, c, ci + 2 * cRow + LANES);
            store(add, s22, c, ci + 2 * cRow + 2 * LANES);
        }
        if (rows > 3) {
            store(add, s30, c, ci + 3 * cRow);
            store(add, s31, c, ci + 3 * cRow + LANES);
            store(add, s32, c, ci + 3 * cRow + 2 * LANES);
        }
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
        int a1 = Math.min(1, rows - 1) * aRow;
        int a2 = Math.min(2, rows - 1) * aRow;
        int a3 = (rows - 1) * aRow;
        DoubleVector s00 = splat(0);
        DoubleVector s01 = splat(0);
        DoubleVector s10 = splat(0);
        DoubleVector s11 = splat(0);
        DoubleVector s20 = splat(0);
        DoubleVector s21 = splat(0);
        DoubleVector s30 = splat(0);
        DoubleVector s31 = splat(0);
        for (int l = 0; l < k; l++, ai += aColumn, bi += bRow) {
            DoubleVector b0 = load(b, bi);
            DoubleVector b1 = load(b, bi + LANES);
            DoubleVector x = splat(a[ai]);
            s00 = b0.fma(x, s00);
            s01 = b1.fma(x, s01);
            x = splat(a[ai + a1]);
            s10 = b0.fma(x, s10);
            s11 = b1.fma(x, s11);
            x = splat(a[ai + a2]);
            s20 = b0.fma(x, s20);
            s21 = b1.fma(x, s21);
            x = splat(a[ai + a3]);
            s30 = b0.fma(x, s30);
            s31 = b1.fma(x, s31);
        }
        store(add, s00, c, ci);
        store(add, s01, c, ci + LANES);
        if (rows > 1) {
            store(add, s10, c, ci + cRow);
            store(add, s11, c, ci + cRow + LANES);
        }
        if (rows > 2) {
            store(add, s20, c, ci + 2 * cRow);
            store(add, s21, c, ci + 2 * cRow + LANES);
        }
        if (rows > 3) {
            store(add, s30, c, ci + 3 * cRow);
            store(add, s31, c, ci + 3 * cRow + LANES);
        }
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
        int a1 = Math.min(1, rows - 1) * aRow;
        int a2 = Math.min(2, rows - 1) * aRow;
        int a3 = (rows - 1) * aRow;
        DoubleVector s00 = splat(0);
        DoubleVector s10 = splat(0);
        DoubleVector s20 = splat(0);
        DoubleVector s30 = splat(0);
        for (int l = 0; l < k; l++, ai += aColumn, bi += bRow) {
            DoubleVector b0 = load(b, bi);
            DoubleVector x = splat(a[ai]);
            s00 = b0.fma(x, s00);
            x = splat(a[ai + a1]);
            s10 = b0.fma(x, s10);
            x = splat(a[ai + a2]);
            s20 = b0.fma(x, s20);
            x = splat(a[ai + a3]);
            s30 = b0.fma(x, s30);
        }
        store(add, s00, c, ci);
        if (rows > 1) {
            store(add, s10, c, ci + cRow);
        }
        if (rows > 2) {
            store(add, s20, c, ci + 2 * cRow);
        }
        if (rows > 3) {
            store(add, s30, c, ci + 3 * cRow);
        }
    }
}
