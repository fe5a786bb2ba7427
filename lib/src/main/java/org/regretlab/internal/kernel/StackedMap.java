package org.regretlab.internal.kernel;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A matrix for each run, in that run's lane. */
final class StackedMap implements LaneMap {
    private static final LaneKernels PER_LANE = KernelLoader.PROTOTYPE.perLane();

    private final SharedMap[] maps;
    /** Null if some map has a short cut, which rounds in its own way. The runs then take turns. */
    private final @Nullable Lanes entries;

    private final Lanes from;
    private final Lanes to;
    private final StackedMap transposed;

    StackedMap(List<SharedMap> runs, @Nullable StackedMap original) {
        this.maps = runs.toArray(SharedMap[]::new);
        this.from = Lanes.vector(maps[0].columns, 1);
        this.to = Lanes.vector(maps[0].rows, 1);
        this.entries = runs.stream().allMatch(map -> map.diagonal == null) ? stacked() : null;
        this.transposed = original == null
                ? new StackedMap(runs.stream().map(SharedMap::transposed).toList(), this)
                : original;
    }

    private Lanes stacked() {
        Lanes all = Lanes.matrix(to.columns, from.columns, RunGroup.widthOf(maps.length));
        for (int run = 0; run < maps.length; run++) {
            for (int i = 0; i < all.rows; i++) {
                all.write(run, i, all.columns, maps[run].entries.data, maps[run].entries.at(i), 1);
            }
        }
        return all;
    }

    @Override
    public LaneMap transposed() {
        return transposed;
    }

    @Override
    public boolean isZero() {
        return false;
    }

    @Override
    public void apply(Lanes x, Lanes y) {
        map(false, x, 0, y);
    }

    @Override
    public void applyAdd(Lanes x, Lanes y) {
        map(true, x, 0, y);
    }

    @Override
    public void applyToRows(Lanes x, Lanes y) {
        for (int i = 0; i < x.rows; i++) {
            map(false, x, i, y);
        }
    }

    @Override
    public void times(Lanes x, Lanes y) {
        y.product(false, x.columns, Objects.requireNonNull(entries), from.columns, x);
    }

    @Override
    public void addTimes(Lanes x, Lanes y) {
        y.product(true, x.columns, Objects.requireNonNull(entries), from.columns, x);
    }

    private void map(boolean add, Lanes x, int row, Lanes y) {
        Lanes b = transposed.entries;
        if (b != null) {
            PER_LANE.mixRows(
                    add,
                    b.columns,
                    b.rows,
                    b.width,
                    x.data,
                    x.at(row, 0),
                    b.data,
                    Block.ORIGIN,
                    b.stride,
                    y.data,
                    y.at(row, 0));
            return;
        }
        for (int run = 0; run < maps.length; run++) {
            from.write(0, 0, from.columns, x.data, x.at(row, 0) + run, x.width);
            to.write(0, 0, to.columns, y.data, y.at(row, 0) + run, y.width);
            maps[run].map(add, from, to);
            y.write(run, row, to.columns, to.data, Block.ORIGIN, 1);
        }
    }
}
