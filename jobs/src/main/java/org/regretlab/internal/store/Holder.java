package org.regretlab.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.UUID;

/** The process behind a claim, and what this machine can tell about it. */
final class Holder {
    /** What is known of a holder without waiting for its heartbeat. */
    enum State {
        ALIVE,
        DEAD,
        UNKNOWN
    }

    private static final String INSTANCE = UUID.randomUUID().toString();
    private static final String NAME = ManagementFactory.getRuntimeMXBean().getName();
    private static final String MACHINE = machine();

    private final Properties facts = new Properties();

    /** Reads a claim. One that is torn says too little, and its state is unknown. */
    Holder(byte[] claim) {
        try {
            if (claim.length > 0 && claim[claim.length - 1] == '\n') {
                facts.load(new ByteArrayInputStream(claim));
            }
        } catch (IOException | IllegalArgumentException torn) {
            facts.clear();
        }
    }

    /** This process's claim at its nth heartbeat. */
    static byte[] claim(long beat) {
        Properties own = new Properties();
        own.setProperty("name", NAME);
        own.setProperty("instance", INSTANCE);
        own.setProperty("machine", MACHINE);
        own.setProperty("pid", Long.toString(ProcessHandle.current().pid()));
        own.setProperty("started", started(ProcessHandle.current()));
        own.setProperty("beat", Long.toString(beat));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            own.store(bytes, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Such as {@code 4211@node7}. */
    String name() {
        return facts.getProperty("name", "unknown");
    }

    boolean isThisProcess() {
        return INSTANCE.equals(facts.getProperty("instance"));
    }

    State state() {
        String pid = facts.getProperty("pid", "");
        if (!MACHINE.equals(facts.getProperty("machine")) || !pid.matches("\\d{1,18}")) {
            return State.UNKNOWN;
        }
        // A process id is used again, and a killed process keeps its own, with no command, until its parent reaps it.
        return ProcessHandle.of(Long.parseLong(pid))
                .map(process ->
                        process.info().command().isPresent() && started(process).equals(facts.getProperty("started"))
                                ? State.ALIVE
                                : State.UNKNOWN)
                .orElse(State.DEAD);
    }

    private static String started(ProcessHandle process) {
        return process.info().startInstant().map(Object::toString).orElse("");
    }

    /** Equal for two processes only if each can see the other: containers may share a host name and not their processes. */
    private static String machine() {
        String machine = System.getProperty("user.name") + NAME.substring(NAME.indexOf('@') + 1);
        try {
            return machine + " "
                    + Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                            .strip() + " " + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException notLinux) {
            return machine;
        }
    }
}
