package org.regretlab.internal.python;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.world.Resource;

/**
 * One method of {@link Remote} objects, with room for its arguments and results. Its frame has a flag for each run that still
 * plays, and then each argument for all runs. A run that has stopped gets zeros.
 */
final class Call implements Resource {
    /** With an argument so large a run is diverging, and a NaN that follows is no fault of the part. */
    private static final double HUGE = 1e8;

    final Remote remote;
    final double[] frame;
    final double[] results;

    private final Wire.Method method;
    private final int[] inputs;
    private final int[] outputs;
    private final int runs;

    /** With so many entries in each of a run's arguments and results. */
    Call(Remote remote, Wire.Method method, int[] inputs, int... outputs) {
        this.remote = remote;
        this.method = method;
        this.inputs = inputs;
        this.outputs = outputs;
        this.runs = remote.lanes.length;
        this.frame = new double[runs * (1 + IntStream.of(inputs).sum())];
        this.results = new double[runs * IntStream.of(outputs).sum()];
    }

    /** Where a run's argument starts in the frame. */
    int argument(int index, int run) {
        return runs + start(inputs, index, run);
    }

    /** Where a run's result starts. */
    int result(int index, int run) {
        return start(outputs, index, run);
    }

    /** Takes an argument from each run's lane, or from the one that they share. */
    Call with(int index, Lanes values) {
        for (int run = 0; run < runs; run++) {
            values.read(values.width == 1 ? 0 : remote.lanes[run], 0, frame, argument(index, run));
        }
        return this;
    }

    /** Gives each run's lane a result. */
    Call into(int index, Lanes values) {
        for (int run = 0; run < runs; run++) {
            values.write(remote.lanes[run], 0, outputs[index], results, result(index, run), 1);
        }
        return this;
    }

    /** Multiplies a single run's gradient by the transpose of a result, which is a Jacobian. */
    void pullBack(int index, Lanes gradient, Lanes product) {
        for (int j = 0; j < product.columns; j++) {
            double sum = 0;
            for (int i = 0, at = result(index, 0) + j; i < gradient.columns; i++, at += product.columns) {
                sum += results[at] * gradient.data[gradient.at(0, i)];
            }
            product.data[product.at(0, j)] = sum;
        }
    }

    /** Sends the frame. A run whose result is NaN fails. */
    Call run(int t) {
        send(method, t, results);
        for (int run = 0; run < runs; run++) {
            if (Double.isNaN(largest(results, 0, outputs, run))
                    && largest(frame, runs, inputs, run) < HUGE
                    && frame[run] != 0) {
                String name = method.word();
                String what = remote.part.has(name) ? name + " returned NaN" : "its central differences are NaN";
                remote.group.fail(remote.lanes[run], Remote.failure(remote.part.place(name) + ": " + what, t));
            }
        }
        return this;
    }

    /** Sends the frame to any method that takes it, and leaves the result unchecked. */
    void send(Wire.Method to, int t, double[] result) {
        for (int run = 0; run < runs; run++) {
            frame[run] = remote.group.isPlaying(remote.lanes[run]) ? 1 : 0;
            for (int i = 0; frame[run] == 0 && i < inputs.length; i++) {
                Arrays.fill(frame, argument(i, run), argument(i, run + 1), 0);
            }
        }
        remote.call(to, t, frame, result);
    }

    @Override
    public void close() {
        remote.close();
    }

    private double largest(double[] all, int offset, int[] sizes, int run) {
        double largest = 0;
        for (int i = 0; i < sizes.length; i++) {
            for (int j = offset + start(sizes, i, run), end = j + sizes[i]; j < end; j++) {
                largest = Math.max(largest, Math.abs(all[j]));
            }
        }
        return largest;
    }

    private int start(int[] sizes, int index, int run) {
        int start = run * sizes[index];
        for (int i = 0; i < index; i++) {
            start += runs * sizes[i];
        }
        return start;
    }
}
