package org.regretlab.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.regretlab.api.InputException;
import org.regretlab.internal.simulation.Ticker;

/**
 * One driver's right to write to a folder. It needs no atomic operation: a driver writes a file of its own, and holds the
 * folder if it then sees no other. Nor does it compare clocks: a claim is dead if its process is gone from this machine, or if
 * its heartbeat is watched for a whole lease and does not change.
 *
 * <p>A heartbeat writes the claim again, so a late one can bring back a claim that another driver has cleared. Hence a claim
 * counts only with its permit, a second file that is written once.
 */
final class Claim implements AutoCloseable {
    static final Duration LEASE = Duration.ofSeconds(30);

    private static final int BEATS_A_LEASE = 10;
    private static final int MOST_TRIES = 10;
    private static final Set<String> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Disk disk;
    private final FolderPaths layout;
    private final Path file;
    private final AtomicLong beats = new AtomicLong();
    private final Ticker heartbeat;

    private Claim(Disk disk, FolderPaths layout, Duration lease) {
        this.disk = disk;
        this.layout = layout;
        this.file = new Path(layout.claims(), UUID.randomUUID().toString());
        HELD_HERE.add(token());
        try {
            disk.write(file, Holder.claim(0));
            disk.write(layout.permit(token()), new byte[0]);
        } catch (UncheckedIOException fault) {
            // A full disk leaves an empty claim, which the next driver would have to watch for a whole lease.
            release();
            throw fault;
        }
        this.heartbeat = new Ticker("claim", lease.dividedBy(BEATS_A_LEASE), this::beat);
    }

    /**
     * Claims a folder, and clears the claims of dead drivers.
     *
     * @throws InputException if a live driver holds it
     */
    static Claim take(Disk disk, FolderPaths layout, Duration lease, Consumer<String> notes) {
        for (int tries = 1; ; tries++) {
            for (Path other : all(disk, layout)) {
                Optional<String> holder = liveHolder(disk, other, lease, notes);
                if (holder.isPresent()) {
                    throw new InputException(
                            "Another run (process " + holder.get() + ") is using " + Disk.show(layout.root())
                                    + ". Wait for it to end, stop it, or choose another folder with --out");
                }
                clear(disk, layout, other.getName());
            }
            Claim claim = new Claim(disk, layout, lease);
            Optional<Path> rival;
            try {
                rival = all(disk, layout).stream()
                        .filter(other -> !other.getName().equals(claim.token()))
                        .findFirst();
            } catch (RuntimeException fault) {
                claim.close();
                throw fault;
            }
            if (rival.isEmpty()) {
                return claim;
            }
            claim.close();
            if (tries == MOST_TRIES) {
                throw new InputException("Cannot claim " + Disk.show(layout.root())
                        + ": whenever this run tries, another claim" + " appears, such as " + Disk.show(rival.get())
                        + ". Stop what writes there, or choose another folder with --out");
            }
            // Two drivers came at once. Both step back, and the first to return wins.
            pause(ThreadLocalRandom.current().nextLong(50, 1000));
        }
    }

    /** The claims that are there, and none of the files that a system or a tool may put beside one, such as {@code ._NAME}. */
    static List<Path> all(Disk disk, FolderPaths layout) {
        return disk.list(layout.claims()).stream()
                .map(FileStatus::getPath)
                .filter(file -> file.getName().matches("[\\w-]+"))
                .toList();
    }

    /** Throws unless the claim is still there. */
    static void verify(Disk disk, FolderPaths layout, String token) {
        if (!holds(disk, layout, token)) {
            throw new UncheckedIOException(
                    "This run's claim on " + Disk.show(layout.root())
                            + " is not there. Either another run took the folder over, or it was"
                            + " deleted, or this machine does not share it: on a cluster, --out must be on a file system that every executor sees",
                    new IOException("no claim"));
        }
    }

    String token() {
        return file.getName();
    }

    @Override
    public void close() {
        heartbeat.close();
        release();
    }

    private void release() {
        HELD_HERE.remove(token());
        try {
            clear(disk, layout, token());
        } catch (UncheckedIOException left) {
            // It no longer beats, so the next driver clears it.
        }
    }

    private void beat() {
        try {
            if (holds(disk, layout, token())) {
                disk.write(file, Holder.claim(beats.incrementAndGet()));
            } else {
                // If the last beat came too late, it left a claim that would turn other drivers away.
                clear(disk, layout, token());
            }
        } catch (UncheckedIOException missed) {
            // A lease allows for missed beats, and a lasting fault shows in the next commit.
        }
    }

    private static boolean holds(Disk disk, FolderPaths layout, String token) {
        return disk.status(new Path(layout.claims(), token)).isPresent()
                && disk.status(layout.permit(token)).isPresent();
    }

    /** Ends a claim for good. */
    static void clear(Disk disk, FolderPaths layout, String token) {
        disk.delete(layout.permit(token));
        disk.delete(new Path(layout.claims(), token));
    }

    private static Optional<String> liveHolder(Disk disk, Path claim, Duration lease, Consumer<String> notes) {
        Optional<byte[]> first = disk.read(claim);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        Holder holder = new Holder(first.get());
        if (holder.isThisProcess() || HELD_HERE.contains(claim.getName())) {
            return HELD_HERE.contains(claim.getName()) ? Optional.of(holder.name()) : Optional.empty();
        }
        Holder.State state = holder.state();
        if (state != Holder.State.UNKNOWN) {
            return state == Holder.State.ALIVE ? Optional.of(holder.name()) : Optional.empty();
        }
        notes.accept("Another run (process " + holder.name() + ") has claimed this folder. Watching for up to "
                + lease.toSeconds() + " s to see if it is alive");
        for (int look = 0; look < 4 * BEATS_A_LEASE; look++) {
            pause(lease.toMillis() / (4 * BEATS_A_LEASE));
            Optional<byte[]> now = disk.read(claim);
            if (now.isEmpty()) {
                break;
            }
            if (!Arrays.equals(now.get(), first.get())) {
                return Optional.of(new Holder(now.get()).name());
            }
        }
        return Optional.empty();
    }

    private static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for a folder", e);
        }
    }
}
