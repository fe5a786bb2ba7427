package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.regretlab.internal.engine.Phase;
import org.regretlab.internal.engine.Progress;
import org.regretlab.internal.engine.UnitCount;

class ProgressDisplayTest {
    private final StringWriter shown = new StringWriter();
    private final AtomicLong nanos = new AtomicLong();

    private void play(boolean terminal) {
        try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(shown), terminal, nanos::get)) {
            for (int second = 0; second <= 40; second++) {
                nanos.set(second * 1_000_000_000L);
                int tasksDone = second / 10;
                display.progress(
                        new Progress(new UnitCount(tasksDone * 500L, 0), new UnitCount(2000, 0), tasksDone / 4.0));
            }
            display.warning("careful");
        }
    }

    @Test
    void aLogGetsAFewPlainLinesWhoseTimeLeftCountsDown() {
        play(false);
        assertThat(shown.toString()).doesNotContain("\r", "#");
        assertThat(shown.toString().lines())
                .hasSizeLessThan(12)
                .containsSubsequence(
                        "25%  500/2,000 runs  0:10 elapsed, about 0:30 left",
                        "25%  500/2,000 runs  0:15 elapsed, about 0:25 left",
                        "100%  2,000/2,000 runs  0:40 elapsed",
                        "warning: careful");
    }

    @Test
    void timeThatWentIntoComparatorsIsCountedBesideTheRuns() {
        try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(shown), true, nanos::get)) {
            display.progress(new Progress(new UnitCount(0, 31), new UnitCount(2430, 54), 0.62));
            display.progress(new Progress(new UnitCount(0, 6), new UnitCount(0, 6), 1));
        }
        assertThat(shown.toString()).contains("62%  0/2,430 runs, 31/54 comparators", "100%  6/6 comparators  0:00");
    }

    @Test
    void aTerminalGetsOneLineThatIsRedrawn() {
        play(true);
        assertThat(shown.toString())
                .contains("\r[############------------]  50%  1,000/2,000 runs  0:20 elapsed, about 0:20 left");
        assertThat(shown.toString().split("\n", -1)).hasSize(3).contains("warning: careful");
    }

    @Test
    void theTablesAndTheReportCountAndAnOverdueEstimateIsWithheld() {
        ProgressDisplay display = new ProgressDisplay(new PrintWriter(shown), false, nanos::get);
        display.expect(Phase.TABLES, 4);
        display.expect(Phase.REPORT, 6);
        UnitCount all = new UnitCount(840, 0);
        for (int half = 0; half <= 2; half++) {
            nanos.set(half * 5_000_000_000L);
            display.progress(new Progress(new UnitCount(420L * half, 0), all, half / 2.0));
        }
        display.begin(Phase.TABLES);
        nanos.set(16_000_000_000L);
        display.tick();
        nanos.set(24_000_000_000L);
        display.begin(Phase.REPORT);
        nanos.set(29_000_000_000L);
        display.finish();
        display.tick();

        assertThat(shown.toString().lines())
                .containsExactly(
                        "25%  420/840 runs  0:05 elapsed, about 0:15 left",
                        "50%  840/840 runs  0:10 elapsed, about 0:10 left",
                        "50%  Writing the tables  0:10 elapsed, about 0:10 left",
                        "70%  Writing the tables  0:16 elapsed",
                        "80%  Writing the report  0:24 elapsed, about 0:06 left",
                        "100%  840/840 runs  0:29 elapsed");
    }
}
