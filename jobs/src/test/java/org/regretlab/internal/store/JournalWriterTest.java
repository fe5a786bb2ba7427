package org.regretlab.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.file.DataFileConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.regretlab.internal.simulation.Curve;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.table.Result;

@Timeout(60)
class JournalWriterTest {
    private static final double[] COSTS = {0.1, Math.nextUp(0.3), Double.POSITIVE_INFINITY};

    private static JournalEntry entry(long seed) {
        return new JournalEntry(
                new JournalEntry.Key("setting", 3, seed, "config", ""),
                4,
                new Result(
                        Status.DIVERGED,
                        "γ",
                        Map.of("h", "2"),
                        Map.of("cpu_seconds", 1e-9),
                        new Curve(COSTS),
                        "0.1.0",
                        "scalar"));
    }

    @Test
    void anInterruptCommitsWhatIsWaiting() {
        BlockingQueue<byte[]> files = new LinkedBlockingQueue<>();
        try (JournalWriter writer = new JournalWriter(files::add, Duration.ofDays(1))) {
            writer.add(entry(1));
            assertThat(files).isEmpty();
            JournalWriter.commitOpen();
            assertThat(files).hasSize(1);
        }
        assertThat(files).hasSize(1);
    }

    @Test
    void commitsWhileItsTaskIsBusyWithALongRun() throws InterruptedException {
        BlockingQueue<byte[]> files = new LinkedBlockingQueue<>();
        try (JournalWriter writer = new JournalWriter(files::add, Duration.ofMillis(10))) {
            writer.add(entry(Long.MAX_VALUE));
            assertThat(JournalFile.read(files.take()).entries())
                    .singleElement()
                    .usingRecursiveComparison()
                    .isEqualTo(entry(Long.MAX_VALUE));
        }
        assertThat(files).isEmpty();
    }

    @Test
    void aFaultOnTheTimersThreadReachesTheTask() throws InterruptedException {
        Semaphore tries = new Semaphore(0);
        JournalWriter writer = new JournalWriter(
                file -> {
                    tries.release();
                    throw new UncheckedIOException("disk full", new IOException());
                },
                Duration.ofMillis(10));
        writer.add(entry(0));
        tries.acquire();
        assertThatThrownBy(() -> writer.add(entry(1))).hasMessage("disk full");
        assertThatThrownBy(writer::close).hasMessage("disk full");
    }

    @Test
    void aBadBlockCostsOnlyItselfAndATornFileOnlyItsEnd() {
        EntryCodec codec = new EntryCodec();
        byte[] file = JournalFile.of(LongStream.range(0, 4000)
                .mapToObj(seed -> codec.encode(entry(seed)))
                .toList());
        assertThat(JournalFile.read(file).entries()).hasSize(4000);
        assertThat(JournalFile.read(file).damaged()).isFalse();

        int blocks = 4000 * codec.encode(entry(4000)).length / DataFileConstants.DEFAULT_SYNC_INTERVAL + 1;
        for (int at = 1000; at < file.length; at += 397) {
            byte[] flipped = file.clone();
            flipped[at] ^= 0x10;
            JournalFile holed = JournalFile.read(flipped);
            JournalFile torn = JournalFile.read(Arrays.copyOf(file, at));

            // A flip in the marker between two blocks may cost both.
            assertThat(holed.entries()).as("byte %d", at).hasSizeGreaterThan(4000 - 2 * 4000 / (blocks - 1));
            assertThat(holed.damaged() || holed.entries().size() == 4000).isTrue();
            assertThat(torn.damaged()).isTrue();
            assertThat(torn.entries()).hasSizeGreaterThan(4000 * (at - 1000) / file.length - 4000 / (blocks - 1));
            assertThat(Stream.concat(holed.entries().stream(), torn.entries().stream()))
                    .allMatch(read -> Arrays.equals(
                            codec.encode(read), codec.encode(entry(read.key().seed()))));
        }
    }
}
