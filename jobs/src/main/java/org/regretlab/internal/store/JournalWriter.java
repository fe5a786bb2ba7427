package org.regretlab.internal.store;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.regretlab.internal.simulation.Ticker;

/** Commits a task's results as it goes: each commit is one new file. A timer does it, since one run may take hours. */
public final class JournalWriter implements AutoCloseable {
    static final Duration PERIOD = Duration.ofSeconds(10);

    /** A reader holds a whole file in memory. */
    static final int MOST_BYTES = 8 << 20;

    private static final Set<JournalWriter> OPEN = ConcurrentHashMap.newKeySet();

    private final Consumer<byte[]> files;
    private final EntryCodec codec = new EntryCodec();
    private final List<byte[]> waiting = new ArrayList<>();
    private final Ticker timer;
    private long waitingBytes;
    private boolean overdue;

    JournalWriter(Consumer<byte[]> files, Duration period) {
        this.files = files;
        this.timer = new Ticker("commit", period, this::commitOnTime);
        OPEN.add(this);
    }

    /** Commits what the tasks of this JVM have finished, before it ends. */
    public static void commitOpen() {
        OPEN.forEach(JournalWriter::commitOnTime);
    }

    public synchronized void add(JournalEntry entry) {
        byte[] bytes = codec.encode(entry);
        waiting.add(bytes);
        waitingBytes += bytes.length;
        if (overdue || waitingBytes >= MOST_BYTES) {
            commit();
        }
    }

    @Override
    public void close() {
        OPEN.remove(this);
        timer.close();
        commit();
    }

    /** If this fails, the task's own thread tries next, and it can throw. */
    private synchronized void commitOnTime() {
        try {
            commit();
        } catch (UncheckedIOException fault) {
            overdue = true;
        }
    }

    private synchronized void commit() {
        if (!waiting.isEmpty()) {
            files.accept(JournalFile.of(waiting));
            waiting.clear();
            waitingBytes = 0;
        }
        overdue = false;
    }
}
