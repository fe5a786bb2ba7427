package org.regretlab.internal.python;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;

/** This JVM's workers. A thread borrows one for a run, so there are never more than threads have needed at once. */
final class WorkerPool {
    /** A long-lived session gets the memory back after this. */
    private static final Duration IDLE_LIMIT = Duration.ofMinutes(1);

    private static final Set<PythonWorker> ALL = ConcurrentHashMap.newKeySet();

    /** The most recently used is first. */
    private static final Deque<Idle> IDLE = new ArrayDeque<>();

    private record Idle(PythonWorker worker, long since) {}

    static {
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "regretlab-python");
            thread.setDaemon(true);
            return thread;
        });
        long tick = Watchdog.TICK.toMillis();
        ScheduledFuture<?> unused = clock.scheduleWithFixedDelay(WorkerPool::tick, tick, tick, TimeUnit.MILLISECONDS);
        // The workers would end anyway, but a JVM that is waiting for a child is slow to exit.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> retire(Duration.ZERO)));
    }

    private WorkerPool() {}

    /**
     * A worker that is the caller's until it is given back.
     *
     * @param script the hash of the script that it will run; null if it will run none, and then any worker serves
     * @throws InputException if the interpreter or NumPy is missing
     */
    static PythonWorker borrow(PythonRuntime runtime, @Nullable String script) {
        synchronized (IDLE) {
            for (Idle idle : IDLE) {
                PythonWorker worker = idle.worker;
                boolean fits = script == null || worker.script == null || script.equals(worker.script);
                if (fits && worker.interpreter.equals(runtime.interpreter()) && worker.usable()) {
                    IDLE.remove(idle);
                    worker.script = script == null ? worker.script : script;
                    return worker;
                }
            }
        }
        PythonWorker worker = new PythonWorker(runtime.interpreter());
        worker.script = script;
        ALL.add(worker);
        worker.greet(runtime.setUpLimit());
        return worker;
    }

    /** Takes back a worker that is waiting for a request, or has ended. */
    static void giveBack(PythonWorker worker) {
        if (worker.usable()) {
            synchronized (IDLE) {
                IDLE.addFirst(new Idle(worker, System.nanoTime()));
            }
        }
    }

    private static void tick() {
        ALL.forEach(PythonWorker::tick);
        ALL.removeIf(worker -> !worker.usable());
        retire(IDLE_LIMIT);
    }

    private static void retire(Duration idleFor) {
        synchronized (IDLE) {
            while (!IDLE.isEmpty() && System.nanoTime() - IDLE.getLast().since >= idleFor.toNanos()) {
                IDLE.removeLast().worker.kill();
            }
        }
    }
}
