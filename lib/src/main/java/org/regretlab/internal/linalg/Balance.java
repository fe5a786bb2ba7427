package org.regretlab.internal.linalg;

import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.regretlab.api.Matrix;

/**
 * Parlett and Reinsch's preparation for the QR iteration, which EJML leaves out. Without it, states in very different
 * units lose every digit of the eigenvalues. Both steps are exact.
 */
final class Balance {
    /** A rescaling must shrink its row and column to this share, or it is not worth another pass. */
    private static final double WORTHWHILE = 0.95;

    private Balance() {}

    /** The states that lie on, or between, loops through other states. Each other one has its diagonal entry as an eigenvalue. */
    static BitSet coupled(Matrix a) {
        BitSet kept = new BitSet();
        kept.set(0, a.rows());
        for (int before = -1; before != kept.cardinality(); ) {
            before = kept.cardinality();
            for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
                boolean driven = false;
                boolean drives = false;
                for (int j = kept.nextSetBit(0); j >= 0 && !(driven && drives); j = kept.nextSetBit(j + 1)) {
                    driven |= j != i && a.get(i, j) != 0;
                    drives |= j != i && a.get(j, i) != 0;
                }
                kept.set(i, driven && drives);
            }
        }
        return kept;
    }

    /** Rescales the states by powers of two, in place, until each row is about as large as its column. */
    static void rescale(DMatrixRMaj a) {
        int size = a.numRows;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < size; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < size; j++) {
                    row += j == i ? 0 : Math.abs(a.unsafe_get(i, j));
                    column += j == i ? 0 : Math.abs(a.unsafe_get(j, i));
                }
                double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
                if (row > 0 && column > 0 && column * factor + row / factor < WORTHWHILE * (column + row)) {
                    changed = true;
                    for (int j = 0; j < size; j++) {
                        if (j != i) {
                            a.data[i * size + j] /= factor;
                            a.data[j * size + i] *= factor;
                        }
                    }
                }
            }
        }
    }
}
