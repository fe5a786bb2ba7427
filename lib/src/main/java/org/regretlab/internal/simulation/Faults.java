package org.regretlab.internal.simulation;

import java.util.function.Function;
import java.util.function.Supplier;
import org.regretlab.api.InputException;

/** Keeps a fault in one piece of work, which may be a plugin's, from ending the job. */
public final class Faults {
    private Faults() {}

    /** The result of the work or, if it throws, what {@code instead} makes of the fault. */
    public static <T> T contain(Supplier<T> work, Function<Throwable, T> instead) {
        try {
            return work.get();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError | OutOfMemoryError fault) {
            return instead.apply(fault);
        }
    }

    /** Whether runs that met this fault together may escape it alone. */
    static boolean isShared(Throwable fault) {
        return (fault instanceof OutOfMemoryError || fault instanceof GroupFault)
                && !Thread.currentThread().isInterrupted();
    }

    /** A fault as a row's message. */
    public static String describe(Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return "out of memory: give Java a larger heap; `regretlab plan` estimates the need";
        }
        return fault instanceof InputException || fault instanceof GroupFault
                ? String.valueOf(fault.getMessage())
                : fault.toString();
    }
}
