package org.regretlab.internal.simulation;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Repeats an action on a thread of its own, until it is closed. */
public final class Ticker implements AutoCloseable {
    private final ScheduledExecutorService timer;

    /** An action that throws is not run again. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public Ticker(String name, Duration period, Runnable action) {
        timer = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "regretlab-" + name);
            thread.setDaemon(true);
            return thread;
        });
        timer.scheduleWithFixedDelay(action, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Returns once the action is not running and never will again. */
    @Override
    public void close() {
        CompletableFuture.runAsync(timer::shutdown, timer).join();
    }
}
