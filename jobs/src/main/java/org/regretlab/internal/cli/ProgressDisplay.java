package org.regretlab.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.regretlab.internal.engine.Listener;
import org.regretlab.internal.engine.Progress;
import org.regretlab.internal.engine.SearchProgress;

/** Shows a run on standard error: as a bar on a terminal, and otherwise as a plain line now and then. */
final class ProgressDisplay implements Listener, AutoCloseable {
    private static final int BAR = 24;
    private static final int FIRST_LINE_SECONDS = 5;
    private static final int LONGEST_SILENCE_SECONDS = 60;

    private final boolean terminal;
    private final LongSupplier nanos;
    private PrintWriter err;
    private OptionalLong start = OptionalLong.empty();
    private double nextLine = FIRST_LINE_SECONDS;
    private int drawn;
    private double share;
    private double expectedEnd;
    private OptionalLong searchStart = OptionalLong.empty();
    private double nextSearchLine;

    ProgressDisplay(PrintWriter err, boolean terminal, LongSupplier nanos) {
        this.err = err;
        this.terminal = terminal;
        this.nanos = nanos;
    }

    /** Java 17 can only tell whether standard input and output are both a terminal, so Linux is asked directly. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean errorIsTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            // Java 22 to 24 have a console even in a pipe.
            int java = Runtime.version().feature();
            return (java < 22 || java > 24) && System.console() != null;
        }
    }

    @Override
    public synchronized void note(String text) {
        close();
        err.println(text);
    }

    /** Says this, and then nothing more. */
    synchronized void lastWords(String text) {
        note(text);
        err = new PrintWriter(Writer.nullWriter());
    }

    @Override
    public void warning(String text) {
        note("warning: " + text);
    }

    @Override
    public synchronized void progress(Progress progress) {
        long now = nanos.getAsLong();
        start = OptionalLong.of(start.orElse(now));
        double elapsed = (now - start.getAsLong()) / 1e9;
        // Work arrives a task at a time. In between, the time left should count down, not up.
        if (progress.share() > share) {
            share = progress.share();
            expectedEnd = elapsed / share;
        }
        String text = String.format(
                        Locale.ROOT, "%3d%%  %s  %s elapsed", (int) (100 * share), progress.counts(), clock(elapsed))
                + (share > 0 && share < 1 ? ", about " + clock(Math.max(1, expectedEnd - elapsed)) + " left" : "");
        if (err instanceof Replies replies) {
            replies.progress(share, text.strip());
        } else if (terminal) {
            int full = (int) (BAR * share);
            draw("[" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + text);
        } else if (elapsed >= nextLine || share == 1) {
            err.println(text.strip());
            nextLine = afterSilence(elapsed);
        }
    }

    @Override
    public synchronized void searching(SearchProgress progress) {
        long now = nanos.getAsLong();
        searchStart = OptionalLong.of(searchStart.orElse(now));
        double elapsed = (now - searchStart.getAsLong()) / 1e9;
        String text = progress.text() + "  " + clock(elapsed) + " elapsed";
        if (err instanceof Replies replies) {
            replies.progress(Double.NaN, text);
        } else if (terminal) {
            draw(text);
        } else if (elapsed >= nextSearchLine) {
            err.println(text);
            nextSearchLine = afterSilence(elapsed);
        }
    }

    /** Ends the bar's line. */
    @Override
    public synchronized void close() {
        if (drawn > 0) {
            err.println();
            drawn = 0;
        }
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        err.flush();
        drawn = line.length();
    }

    private static double afterSilence(double elapsed) {
        return elapsed + Math.min(LONGEST_SILENCE_SECONDS, Math.max(FIRST_LINE_SECONDS, elapsed / 4));
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
