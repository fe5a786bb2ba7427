package org.regretlab.internal.engine;

import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Some units of neighbouring scenarios, at a bit each. Not a record, since Kryo cannot carry those. */
final class Batch implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int first;
    private final long[] members;
    private final double seconds;

    /** {@code members} counts from the unit {@code first}. */
    Batch(int first, BitSet members, double seconds) {
        this.first = first;
        this.members = members.toLongArray();
        this.seconds = seconds;
    }

    /** In rising order. */
    IntStream units() {
        return BitSet.valueOf(members).stream().map(offset -> first + offset);
    }

    /** The expected time. */
    double seconds() {
        return seconds;
    }
}
