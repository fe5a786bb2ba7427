package org.regretlab.internal.python;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.internal.simulation.Ticker;

/**
 * This JVM's workers. Each runs one script, since a script may change the packages that it imports. A thread has one worker for
 * all that it holds of a script at a time, so there are never more than threads have needed at once.
 */
final class WorkerPool {
    /** A long-lived session gets the memory back after this. */
    private static final Duration IDLE_LIMIT = Duration.ofMinutes(1);

    /** Changed under its own lock. The clock reads it without. */
    private static final Map<PythonWorker, Lease> LEASES = new ConcurrentHashMap<>();

    private static final class Lease {
        /** The hash of its script, or null until it has run one. */
        @Nullable
        String script;

        Thread thread = Thread.currentThread();
        int holds;
        long since;

        /** The thread's own worker comes first, then the one that it had last, then any with the script. */
        int rank(@Nullable String wanted) {
            boolean own = thread.equals(Thread.currentThread());
            if ((holds > 0 && !own) || (wanted != null && script != null && !wanted.equals(script))) {
                return 0;
            }
            return holds > 0 ? 4 : script == null ? 1 : own ? 3 : 2;
        }
    }

    static {
        Ticker unused = new Ticker("python", Watchdog.TICK, WorkerPool::tick);
        // The workers would end anyway, but a JVM that is waiting for a child is slow to exit.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> retire(Duration.ZERO)));
    }

    private WorkerPool() {}

    /**
     * A worker that is this thread's until it has been given back as often as it was borrowed.
     *
     * @param script what it will run; null if nothing, and then any worker serves
     * @throws InputException if the interpreter or NumPy is missing
     */
    static PythonWorker borrow(PythonRuntime runtime, @Nullable PythonScript script) {
        String hash = script == null ? null : script.hash();
        PythonWorker known = lease(runtime, hash);
        PythonWorker worker = known == null ? new PythonWorker(runtime.interpreter()) : known;
        try {
            if (known == null) {
                hold(worker, new Lease(), hash);
                worker.greet(runtime.setUpLimit());
            }
            if (script != null) {
                worker.load(script, runtime.setUpLimit());
            }
            return worker;
        } catch (InputException fault) {
            giveBack(worker);
            throw fault;
        }
    }

    private static @Nullable PythonWorker lease(PythonRuntime runtime, @Nullable String script) {
        synchronized (LEASES) {
            Map.Entry<PythonWorker, Lease> best = null;
            for (Map.Entry<PythonWorker, Lease> each : LEASES.entrySet()) {
                if (each.getValue().rank(script)
                                > (best == null ? 0 : best.getValue().rank(script))
                        && each.getKey().interpreter.equals(runtime.interpreter())
                        && each.getKey().usable()) {
                    best = each;
                }
            }
            return best == null ? null : hold(best.getKey(), best.getValue(), script);
        }
    }

    private static PythonWorker hold(PythonWorker worker, Lease lease, @Nullable String script) {
        synchronized (LEASES) {
            lease.script = script == null ? lease.script : script;
            lease.thread = Thread.currentThread();
            lease.holds++;
            LEASES.putIfAbsent(worker, lease);
            return worker;
        }
    }

    static void giveBack(PythonWorker worker) {
        synchronized (LEASES) {
            Lease lease = LEASES.get(worker);
            if (lease != null) {
                lease.holds--;
                lease.since = System.nanoTime();
            }
        }
    }

    private static void tick() {
        LEASES.keySet().forEach(PythonWorker::tick);
        retire(IDLE_LIMIT);
    }

    /** Ends those that have been idle so long, or whose thread has ended without giving them back. */
    private static void retire(Duration idleFor) {
        List<PythonWorker> retired = new ArrayList<>();
        synchronized (LEASES) {
            LEASES.forEach((worker, lease) -> {
                if (lease.holds > 0
                        ? !lease.thread.isAlive()
                        : !worker.usable() || System.nanoTime() - lease.since >= idleFor.toNanos()) {
                    retired.add(worker);
                }
            });
            retired.forEach(LEASES::remove);
        }
        retired.forEach(PythonWorker::kill);
    }
}
