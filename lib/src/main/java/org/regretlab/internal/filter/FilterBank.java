package org.regretlab.internal.filter;

/** Convolves a stream of vectors with several filters, one step at a time. One for each run. */
@FunctionalInterface
public interface FilterBank {
    /**
     * Takes the next input, and writes for each filter in turn Σ_j taps[j]·(the input j steps ago), starting at {@code
     * offset}. Inputs before the first are zero.
     */
    void push(double[] input, double[] output, int offset);

    /** The same bits for several inputs in turn, whose outputs lie a stride apart. */
    default void push(double[][] inputs, double[] output, int offset, int stride) {
        for (int step = 0; step < inputs.length; step++) {
            push(inputs[step], output, offset + step * stride);
        }
    }
}
