package org.regretlab.internal.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.regretlab.internal.engine.SweepJob;
import org.regretlab.internal.store.JournalWriter;

/**
 * Until it is closed, meets Ctrl-C or SIGTERM by committing what is done, and by freeing the folder, so that a run on
 * another machine need not watch the claim. Hadoop runs hooks by falling priority, and Spark's is one of them.
 */
final class Interruption implements AutoCloseable {
    private static final int BEFORE_SPARK_STOPS = Integer.MAX_VALUE;
    private static final int BEFORE_FILE_SYSTEMS_CLOSE = FileSystem.SHUTDOWN_HOOK_PRIORITY + 1;

    private final ShutdownHookManager hooks = ShutdownHookManager.get();
    private final Runnable tell;
    private final Runnable free;

    Interruption(ProgressDisplay display, SweepJob job) {
        tell = () -> {
            display.lastWords("Interrupted. Committed results are kept: run again to resume");
            JournalWriter.commitOpen();
            // Spark's thread pools print traces of the work that they drop as they stop.
            System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        };
        free = job::close;
        hooks.addShutdownHook(tell, BEFORE_SPARK_STOPS);
        hooks.addShutdownHook(free, BEFORE_FILE_SYSTEMS_CLOSE);
    }

    @Override
    public void close() {
        try {
            hooks.removeShutdownHook(tell);
            hooks.removeShutdownHook(free);
        } catch (IllegalStateException interrupted) {
            // The hooks are running.
        }
    }
}
