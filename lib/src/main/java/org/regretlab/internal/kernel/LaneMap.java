package org.regretlab.internal.kernel;

import java.util.List;
import java.util.function.Function;
import org.regretlab.api.Matrix;

/**
 * A fixed matrix M, applied to every run's {@link Lanes} at once. The runs share it, or have one each, and a run's bits are the
 * same either way.
 */
public sealed interface LaneMap permits SharedMap, StackedMap {
    /** A map of vectors, with a short cut if the matrix is zero or diagonal. Threads can share it. */
    static LaneMap of(Matrix matrix) {
        return new SharedMap(matrix, matrix.norm() == 0 ? new double[1] : LinearMap.diagonalOf(matrix), null);
    }

    /** A map that can also multiply matrices. */
    static LaneMap dense(Matrix matrix) {
        return new SharedMap(matrix, null, null);
    }

    /** Each run's own map, all of one size, for one pass. A list of one stands for all runs. */
    static <T> LaneMap stack(List<T> runs, Function<T, LaneMap> own) {
        List<SharedMap> maps = runs.stream().map(own).map(SharedMap.class::cast).toList();
        return maps.stream().allMatch(maps.get(0)::isSameAs) ? maps.get(0) : new StackedMap(maps, null);
    }

    LaneMap transposed();

    boolean isZero();

    /** y = M x, where either may be the first entries of a matrix taken as one long vector. */
    void apply(Lanes x, Lanes y);

    /** y += M x. */
    void applyAdd(Lanes x, Lanes y);

    /** Y = X Mᵀ in the first rows and columns of Y, for a {@link #dense} map. */
    void applyToRows(Lanes x, Lanes y);

    /** Y = M X in the first rows of Y, for a {@link #dense} map. */
    void times(Lanes x, Lanes y);

    /** Y += M X in the first rows of a {@link Lanes#paddedMatrix}, for a {@link #dense} map. */
    void addTimes(Lanes x, Lanes y);
}
