package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private final StringWriter shown = new StringWriter();
    private final AtomicLong nanos = new AtomicLong();

    private void play(boolean terminal) {
        try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(shown), terminal, nanos::get)) {
            for (int second = 0; second <= 40; second++) {
                nanos.set(second * 1_000_000_000L);
                int tasksDone = second / 10;
                display.progress(tasksDone * 500L, 2000, tasksDone / 4.0);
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
    void aTerminalGetsOneLineThatIsRedrawn() {
        play(true);
        assertThat(shown.toString())
                .contains("\r[############------------]  50%  1,000/2,000 runs  0:20 elapsed, about 0:20 left");
        assertThat(shown.toString().split("\n", -1)).hasSize(3).contains("warning: careful");
    }
}
