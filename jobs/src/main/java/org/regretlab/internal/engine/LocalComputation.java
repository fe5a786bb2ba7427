package org.regretlab.internal.engine;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.sweep.plan.UnitList;
import org.regretlab.internal.sweep.plan.UnitTimes;
import org.regretlab.internal.table.Result;
import org.regretlab.internal.table.UnitExecutor;

/** Computes units on this JVM's own threads, with no Spark. */
public final class LocalComputation implements AutoCloseable {
    /** A result waits for those before it, so only about so many units are in hand at once. */
    private static final int MOST_UNITS = 20_000;

    private final int threads;
    private final ExecutorService pool;

    public LocalComputation(int threads) {
        this.threads = threads;
        this.pool = Executors.newFixedThreadPool(threads);
    }

    /** Gives every unit's result in the list's order, one at a time, and as soon as those before it are in. */
    public void run(UnitList units, UnitTimes seconds, BiConsumer<Integer, Result> results) {
        InOrder ordered = new InOrder(results);
        for (int first = 0; first < units.count(); ) {
            int end = units.scenarioEnd(Math.min(units.count() - first, MOST_UNITS) + first - 1);
            BitSet slice = new BitSet();
            slice.set(first, end);
            Schedule schedule = new Schedule(units, slice, seconds);
            CompletableFuture<?>[] tasks = (threads == 1 ? schedule.inTasks(1) : schedule.forCores(threads))
                    .stream()
                            .map(batch -> batch.units().toArray())
                            .sorted(Comparator.comparingInt(batch -> batch[0]))
                            .map(batch -> CompletableFuture.runAsync(() -> ordered.compute(units, batch), pool))
                            .toArray(CompletableFuture<?>[]::new);
            CompletableFuture.allOf(tasks).join();
            ordered.throwFault();
            first = end;
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    /** After a fault, such as a closed pipe, every task ends at its next result. */
    private static final class InOrder {
        private final BiConsumer<Integer, Result> results;
        private final Map<Integer, Result> waiting = new HashMap<>();
        private int next;
        private volatile @Nullable RuntimeException fault;

        InOrder(BiConsumer<Integer, Result> results) {
            this.results = results;
        }

        void compute(UnitList units, int[] batch) {
            try {
                throwFault();
                UnitExecutor.compute(units, batch, (index, scenario, unit, result) -> add(index, result));
            } catch (RuntimeException thrown) {
                fault = thrown;
            }
        }

        private synchronized void add(int index, Result result) {
            throwFault();
            waiting.put(index, result);
            for (Result ready; (ready = waiting.remove(next)) != null; next++) {
                results.accept(next, ready);
            }
        }

        void throwFault() {
            RuntimeException first = fault;
            if (first != null) {
                throw first;
            }
        }
    }
}
