package org.regretlab.internal.simulation;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** The processor time of the calling thread, and of the processes that have worked for it. Other work on the machine is not charged to a run. */
public final class CpuClock {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private static final ThreadLocal<double[]> ELSEWHERE = ThreadLocal.withInitial(() -> new double[1]);

    private CpuClock() {}

    /** Charges this thread with the time of another process. */
    public static void add(double seconds) {
        ELSEWHERE.get()[0] += seconds;
    }

    /** Seconds from an arbitrary start. On a JVM that cannot tell a thread's time, they are wall-clock seconds. */
    public static double seconds() {
        long nanos = THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
        return ELSEWHERE.get()[0] + 1e-9 * (nanos < 0 ? System.nanoTime() : nanos);
    }
}
