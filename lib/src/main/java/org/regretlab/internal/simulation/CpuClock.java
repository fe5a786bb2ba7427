package org.regretlab.internal.simulation;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** The processor time of the calling thread, so that other work on the machine is not charged to a run. */
public final class CpuClock {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private CpuClock() {}

    /** Seconds from an arbitrary start. On a JVM that cannot tell a thread's time, they are wall-clock seconds. */
    public static double seconds() {
        long nanos = THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
        return 1e-9 * (nanos < 0 ? System.nanoTime() : nanos);
    }
}
