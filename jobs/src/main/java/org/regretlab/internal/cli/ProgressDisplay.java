package org.regretlab.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.engine.Listener;
import org.regretlab.internal.engine.Phase;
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
    private final Map<Phase, Double> later = new EnumMap<>(Phase.class);
    private double shown;
    private String counts = "";
    private @Nullable Phase phase;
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
        endLine();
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

    /** Counts a phase in the share and the time left, until {@link #finish}. */
    synchronized void expect(Phase coming, double seconds) {
        later.put(coming, seconds);
    }

    @Override
    public synchronized void progress(Progress progress) {
        double elapsed = elapsed();
        counts = progress.counts();
        // Work arrives a task at a time. In between, the time left should count down, not up.
        if (progress.share() > share) {
            share = progress.share();
            expectedEnd = elapsed / share;
            shown = Math.max(shown, later.isEmpty() ? share : elapsed / (expectedEnd + secondsLater()));
        }
        show(counts, elapsed, shown == 1);
    }

    @Override
    public synchronized void begin(Phase next) {
        phase = next;
        expectedEnd = elapsed() + Objects.requireNonNullElse(later.remove(next), 0.0);
        nextLine = 0;
        tick();
    }

    /** Moves the bar on within a phase, which has no tasks to count. */
    synchronized void tick() {
        if (phase != null) {
            double elapsed = elapsed();
            shown = Math.max(shown, Math.min(0.99, Math.min(elapsed, expectedEnd) / (expectedEnd + secondsLater())));
            show(phase.text(), elapsed, false);
        }
    }

    synchronized void finish() {
        shown = 1;
        show(counts.isEmpty() ? "Done" : counts, elapsed(), true);
        close();
    }

    private double elapsed() {
        long now = nanos.getAsLong();
        start = OptionalLong.of(start.orElse(now));
        return (now - start.getAsLong()) / 1e9;
    }

    private double secondsLater() {
        return later.values().stream().mapToDouble(seconds -> seconds).sum();
    }

    /** Once work has outlasted its estimate, the time left is not known, and is not given. */
    private void show(String what, double elapsed, boolean last) {
        String left = ", about " + clock(Math.max(1, expectedEnd - elapsed + secondsLater())) + " left";
        String text = String.format(Locale.ROOT, "%3d%%  %s  %s elapsed", (int) (100 * shown), what, clock(elapsed))
                + (!last && expectedEnd > 0 && elapsed <= expectedEnd ? left : "");
        if (err instanceof Replies replies) {
            replies.progress(shown, text.strip());
        } else if (terminal) {
            int full = (int) (BAR * shown);
            draw("[" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + text);
        } else if (elapsed >= nextLine || last) {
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

    @Override
    public synchronized void close() {
        phase = null;
        endLine();
    }

    private void endLine() {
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
