package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.filter.Convolution;
import org.regretlab.internal.filter.Filters;
import org.regretlab.internal.filter.SpectralFilters;
import org.regretlab.internal.linalg.Decompositions;

/**
 * An orthonormal basis for the span of the STU's filters and their copies with alternating signs.
 *
 * <p>That is the span of the filters' even lags and of their odd lags. Each basis vector so touches every other input
 * only, and convolving the even and the odd steps as two streams halves the work.
 *
 * @param taps a row for each vector, over its own half of the lags: first those on even lags, then those on odd lags
 * @param even how many rows are on even lags
 */
record StuBasis(int length, Matrix taps, int even, Filters filters) {
    /** Directions with a smaller share of the largest singular value are left out of the fit. */
    private static final double SMALLEST_SHARE = 1e-10;

    private static final Cache BASES = new Cache(8);

    static StuBasis of(int length, int count) {
        return BASES.get(List.of(length, count), StuBasis.class, () -> compute(length, count));
    }

    /** The value of a basis vector at a lag. */
    double at(int vector, int lag) {
        return vector < even == (lag % 2 == 0) ? taps.get(vector, lag / 2) : 0;
    }

    private static StuBasis compute(int length, int count) {
        SpectralFilters filters = SpectralFilters.stu(length, count);
        Matrix phi = Matrix.of(
                IntStream.range(0, filters.count()).mapToObj(filters::phi).toArray(double[][]::new));
        Decompositions.Svd even = half(phi, 0);
        Decompositions.Svd odd = half(phi, 1);
        double smallest =
                SMALLEST_SHARE * Math.max(even.values().get(0), odd.values().get(0));
        int evens = even.rank(smallest);
        int odds = odd.rank(smallest);
        Matrix taps = Matrix.generate(
                evens + odds,
                even.u().rows(),
                (i, j) -> i < evens ? even.u().get(j, i) : odd.u().get(j, i - evens));
        return new StuBasis(length, taps, evens, Convolution.AUTO.prepare(taps, 0));
    }

    private static Decompositions.Svd half(Matrix phi, int parity) {
        int length = phi.columns();
        return Decompositions.svd(Matrix.generate(
                (length + 1) / 2, phi.rows(), (j, i) -> 2 * j + parity < length ? phi.get(i, 2 * j + parity) : 0));
    }
}
