package org.regretlab.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.engine.Sessions;

class ClaimTest {
    private static final Duration LEASE = Duration.ofMillis(400);

    @TempDir
    Path temp;

    private final List<String> notes = Collections.synchronizedList(new ArrayList<>());
    private FolderPaths layout;
    private Disk disk;
    private Path claims;

    @BeforeEach
    void folder() throws IOException {
        Sessions.logging(false);
        layout = new FolderPaths(Disk.parse(temp.toString()));
        disk = Disk.of(layout.root(), new Configuration());
        claims = Files.createDirectories(temp.resolve("_regretlab/claims"));
    }

    private Claim take() {
        return Claim.take(disk, layout, LEASE, notes::add);
    }

    /** This process's claim, as another would have written it. */
    private static String claimOf(String key, Object value) {
        return new String(Holder.claim(0), StandardCharsets.ISO_8859_1)
                .replaceAll("(?m)^instance=.*", "instance=other")
                .replaceAll("(?m)^" + key + "=.*", key + "=" + value);
    }

    @Test
    void aSecondDriverIsRefusedUntilTheFirstEnds() {
        try (Claim first = take()) {
            assertThatThrownBy(this::take)
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(
                            "Another run", Long.toString(ProcessHandle.current().pid()), "--out");
            Claim.verify(disk, layout, first.token());
        }
        take().close();
        assertThat(claims).isEmptyDirectory();
        assertThat(notes).isEmpty();
    }

    @Test
    void aLiveProcessOfThisMachineNeedsNoHeartbeat() throws IOException {
        Files.writeString(claims.resolve("other"), claimOf("beat", 0));
        assertThatThrownBy(this::take).isInstanceOf(InputException.class);
        assertThat(notes).isEmpty();
    }

    @Test
    void aDeadProcessOfThisMachineIsClearedWithoutWaiting() throws IOException {
        Files.writeString(claims.resolve("other"), claimOf("pid", Integer.MAX_VALUE));
        take().close();
        assertThat(claims).isEmptyDirectory();
        assertThat(notes).isEmpty();
    }

    @Test
    void aClaimThatCannotBeTracedIsClearedOnceItIsSilentForALease() throws IOException {
        Files.writeString(claims.resolve("elsewhere"), claimOf("machine", "node7"));
        Files.writeString(claims.resolve("reused-id"), claimOf("started", "long ago"));
        Files.writeString(claims.resolve("torn"), "pid=1");
        take().close();
        assertThat(claims).isEmptyDirectory();
        assertThat(notes).hasSize(3).allMatch(note -> note.contains("Watching"));
    }

    @Test
    void aClaimFromElsewhereThatBeatsIsRespected() throws IOException {
        Path other = Files.writeString(claims.resolve("elsewhere"), claimOf("machine", "node7"));
        Consumer<String> beatOnceWatched = note -> disk.write(
                Disk.parse(other.toString()),
                (claimOf("machine", "node7") + "beat=1\n").getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> Claim.take(disk, layout, LEASE, beatOnceWatched))
                .isInstanceOf(InputException.class);
        assertThat(claims.toFile().list()).containsExactly("elsewhere");
    }

    @Test
    @org.junit.jupiter.api.Timeout(60)
    void aHeldClaimBeats() throws Exception {
        try (Claim claim = take()) {
            while (!Files.readString(claims.resolve(claim.token())).matches("(?s).*beat=[1-9].*")) {
                Thread.sleep(10);
            }
            Claim.verify(disk, layout, claim.token());
        }
        assertThat(claims).isEmptyDirectory();
    }

    @Test
    void aDriverWhoseClaimWasClearedMayNotGoOn() {
        try (Claim claim = Claim.take(disk, layout, Duration.ofHours(1), notes::add)) {
            disk.delete(layout.claims());
            assertThatThrownBy(() -> Claim.verify(disk, layout, claim.token()))
                    .hasMessageContaining("took the folder over");
        }
    }

    @Test
    void aFullDiskLeavesNoClaim() {
        Disk full = Disk.of(layout.root(), WatchedFiles.by((change, path) -> {
            if (change.equals("write")) {
                throw new IOException("No space left on device");
            }
        }));
        assertThatThrownBy(() -> Claim.take(full, layout, LEASE, notes::add)).hasMessageContaining("No space left");
        assertThat(claims).isEmptyDirectory();
    }

    @Test
    @org.junit.jupiter.api.Timeout(60)
    void aLateHeartbeatDoesNotReviveAClearedClaim() throws Exception {
        Thread driver = Thread.currentThread();
        CompletableFuture<String> revived = new CompletableFuture<>();
        CompletableFuture<Void> seen = new CompletableFuture<>();
        Disk stalling = Disk.of(layout.root(), WatchedFiles.by((change, path) -> {
            boolean beating = !Thread.currentThread().equals(driver);
            if (beating && change.equals("create")) {
                Claim.clear(disk, layout, path.getName());
            } else if (beating && change.equals("sync")) {
                revived.complete(path.getName());
                seen.join();
            }
        }));
        try (Claim claim = Claim.take(stalling, layout, LEASE, notes::add)) {
            try {
                assertThat(claims.resolve(revived.get())).exists();
                assertThatThrownBy(() -> Claim.verify(disk, layout, claim.token()))
                        .hasMessageContaining("took the folder over");
            } finally {
                seen.complete(null);
            }
            while (Files.exists(claims.resolve(claim.token()))) {
                Thread.sleep(10);
            }
        }
    }

    @Test
    void ofDriversThatStartTogetherOneWins() throws Exception {
        int drivers = 4;
        CyclicBarrier start = new CyclicBarrier(drivers);
        Callable<Optional<Claim>> driver = () -> {
            start.await();
            try {
                return Optional.of(take());
            } catch (InputException refused) {
                return Optional.empty();
            }
        };
        ExecutorService threads = Executors.newFixedThreadPool(drivers);
        List<Claim> winners = new ArrayList<>();
        for (Future<Optional<Claim>> result : threads.invokeAll(Collections.nCopies(drivers, driver))) {
            result.get().ifPresent(winners::add);
        }
        threads.shutdown();
        winners.forEach(Claim::close);
        assertThat(winners).hasSize(1);
    }

    /** As macOS does on exFAT, NFS for a file that is deleted while open, and a file manager. */
    @ParameterizedTest
    @ValueSource(strings = {"._%s", ".nfs0001", "Thumbs.db", "%s (conflicted copy)"})
    @Timeout(20)
    void whatTheSystemWritesBesideAClaimIsNoClaim(String name) throws IOException {
        Files.writeString(temp.resolve("._.DS_Store"), "");
        Files.delete(claims);
        Files.delete(claims.getParent());
        Configuration littering = WatchedFiles.by((change, path) -> {
            if (change.equals("write")) {
                Files.writeString(Path.of(path.toUri()).resolveSibling(name.replace("%s", path.getName())), "");
            }
        });

        ClaimedFolder.take(temp.toString(), littering, notes::add).close();
        ClaimedFolder.take(temp.toString(), littering, notes::add).close();

        assertThat(notes).isEmpty();
        assertThat(Claim.all(disk, layout)).isEmpty();
    }

    @Test
    @Timeout(60)
    void aDriverThatIsNeverAloneGivesUpAndNamesTheOtherFile() {
        Disk haunted = Disk.of(layout.root(), WatchedFiles.by((change, path) -> {
            if (change.equals("write")) {
                Files.writeString(claims.resolve("twin"), claimOf("pid", Integer.MAX_VALUE));
            }
        }));

        assertThatThrownBy(() -> Claim.take(haunted, layout, LEASE, notes::add))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(claims.resolve("twin").toString(), "--out");
    }
}
