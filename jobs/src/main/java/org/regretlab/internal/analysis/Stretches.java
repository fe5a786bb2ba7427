package org.regretlab.internal.analysis;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Cuts a sequence into stretches of neighbours, and holds one stretch at a time. */
final class Stretches<T> implements Iterator<List<T>> {
    private final Iterator<T> items;
    private final BiPredicate<List<T>, T> joins;
    private @Nullable T ahead;

    /** @param joins whether the next item belongs to the stretch so far */
    Stretches(Iterator<T> items, BiPredicate<List<T>, T> joins) {
        this.items = items;
        this.joins = joins;
        this.ahead = items.hasNext() ? items.next() : null;
    }

    @Override
    public boolean hasNext() {
        return ahead != null;
    }

    @Override
    public List<T> next() {
        if (ahead == null) {
            throw new NoSuchElementException();
        }
        List<T> stretch = new ArrayList<>();
        do {
            stretch.add(ahead);
            ahead = items.hasNext() ? items.next() : null;
        } while (ahead != null && joins.test(stretch, ahead));
        return stretch;
    }
}
