package org.regretlab.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.util.VersionInfo;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.api.InputException;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.table.Result;

class DiskTest {
    @TempDir
    Path temp;

    /** The local disk with checksums, whose reads fail as those of HDFS do. */
    static final class Checked extends ChecksumFileSystem {
        Checked() throws IOException {
            super(new LocalFiles(new Configuration(false)));
        }
    }

    @BeforeAll
    static void quiet() {
        Sessions.logging(false);
    }

    @Test
    void aBadChecksumCostsOnlyTheResultsBehindIt() throws IOException {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.file.impl", Checked.class.getName());
        hadoop.setBoolean("fs.file.impl.disable.cache", true);
        try (ClaimedFolder folder = ClaimedFolder.take(temp.toString(), hadoop, note -> {})) {
            try (JournalWriter journal = folder.workspace().openJournal("task")) {
                for (int seed = 0; seed < 5000; seed++) {
                    journal.add(new JournalEntry(
                            new JournalEntry.Key("setting", 1, seed, "config", ""),
                            1,
                            new Result(Status.OK, null, Map.of(), Map.of("cost", Math.sqrt(seed)), null, "", "")));
                }
            }
            String name = folder.journal().files().get(0);
            Path file = temp.resolve("_regretlab/results").resolve(name);
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length - 30] ^= 1;
            Files.write(file, bytes);

            var sound = folder.workspace().read(name, damaged -> {});

            assertThat(sound).hasSizeBetween(1, 4999);
            assertThat(Files.size(file)).isLessThan(bytes.length);
            assertThat(folder.workspace().read(name, damaged -> {})).hasSameSizeAs(sound);
        }
    }

    /** The settings would keep S3A on this machine, if its jars were ever there. */
    @Test
    void s3aWithoutItsJarsNamesThem() {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.s3a.endpoint", "http://127.0.0.1:1");
        hadoop.set("fs.s3a.endpoint.region", "us-east-1");
        hadoop.setBoolean("fs.s3a.path.style.access", true);
        hadoop.set("fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
        hadoop.set("fs.s3a.access.key", "dummy");
        hadoop.set("fs.s3a.secret.key", "dummy");
        String[] advice = {"s3a://results/x", "jars", "hadoop-aws " + VersionInfo.getVersion(), "--jars"};

        assertThatThrownBy(() -> ClaimedFolder.take("s3a://results/x", hadoop, note -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(advice);
        assertThatThrownBy(() -> new HadoopFiles(hadoop, List.of()).open("s3a://results/x"))
                .hasMessageContainingAll(advice);
        assertThatThrownBy(() -> ResultFolder.open("s3://results/x", hadoop))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is s3a://");
    }
}
