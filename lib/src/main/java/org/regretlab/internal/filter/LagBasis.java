package org.regretlab.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.linalg.Decompositions;

/**
 * An orthonormal basis, of size O(log m), for the decays (1, α, …, α^(m−1)) with α in [0, 1].
 *
 * <p>Early lags are kept as they are. On the lags from L to 2L, any decay is a polynomial of degree under 24 to within
 * 1e-18, so 24 orthonormal polynomials stand for each such stretch.
 */
final class LagBasis {
    private static final int PLAIN_LAGS = 64;
    private static final int POLYNOMIALS = 24;
    private static final int CHUNK = 256;

    private final int length;
    private final int plain;
    private final List<Matrix> stretches = new ArrayList<>();

    LagBasis(int length) {
        this.length = length;
        this.plain = length < 2 * PLAIN_LAGS ? length : PLAIN_LAGS;
        for (int start = plain; start < length; ) {
            int size = length - start < start + PLAIN_LAGS ? length - start : start;
            stretches.add(polynomials(size));
            start += size;
        }
    }

    private static Matrix polynomials(int points) {
        double[] chebyshev = new double[POLYNOMIALS];
        Matrix vandermonde = Matrix.generate(points, POLYNOMIALS, (i, degree) -> {
            double x = (2.0 * i + 1) / points - 1;
            chebyshev[degree] =
                    degree == 0 ? 1 : degree == 1 ? x : 2 * x * chebyshev[degree - 1] - chebyshev[degree - 2];
            return chebyshev[degree];
        });
        return Decompositions.qr(vandermonde).q();
    }

    /** The coordinates of each decay, a column each, from log α and a factor to scale it by. */
    Matrix coordinates(double[] logDecays, double[] factors) {
        int count = logDecays.length;
        Block powers =
                Block.of(Matrix.generate(Math.min(CHUNK, length), count, (j, c) -> StrictMath.exp(j * logDecays[c])));
        List<Block> projections = new ArrayList<>();
        int start = plain;
        for (Matrix stretch : stretches) {
            projections.add(project(stretch, start, powers, logDecays));
            start += stretch.rows();
        }
        return Matrix.generate(
                plain + POLYNOMIALS * stretches.size(),
                count,
                (i, c) -> factors[c]
                        * (i < plain
                                ? powers.get(i, c)
                                : projections.get((i - plain) / POLYNOMIALS).get((i - plain) % POLYNOMIALS, c)));
    }

    private static Block project(Matrix stretch, int start, Block powers, double[] logDecays) {
        Kernels kernels = Kernels.create();
        Block sum = new Block(POLYNOMIALS, logDecays.length);
        Block part = new Block(POLYNOMIALS, logDecays.length);
        for (int from = 0; from < stretch.rows(); from += CHUNK) {
            Matrix chunk = stretch.block(from, 0, Math.min(CHUNK, stretch.rows() - from), POLYNOMIALS);
            part.setTransposedProduct(kernels, Block.of(chunk), powers);
            for (int c = 0; c < logDecays.length; c++) {
                double decayed = StrictMath.exp((start + from) * logDecays[c]);
                for (int i = 0; i < POLYNOMIALS; i++) {
                    sum.set(i, c, sum.get(i, c) + decayed * part.get(i, c));
                }
            }
        }
        return sum;
    }

    /** The vector over all lags that has these coordinates. */
    double[] expand(double[] coordinates) {
        double[] lags = Arrays.copyOf(coordinates, length);
        int start = plain;
        int coordinate = plain;
        for (Matrix stretch : stretches) {
            Matrix part = Matrix.column(Arrays.copyOfRange(coordinates, coordinate, coordinate + POLYNOMIALS));
            System.arraycopy(stretch.times(part).toArray(), 0, lags, start, stretch.rows());
            start += stretch.rows();
            coordinate += POLYNOMIALS;
        }
        return lags;
    }
}
