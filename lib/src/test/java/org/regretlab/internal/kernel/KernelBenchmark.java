package org.regretlab.internal.kernel;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.regretlab.internal.simulation.Lab;

/** The main kernels, at the shapes that the workloads give them. The counter "flops" reads in GFLOP/s. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBenchmark {
    /** The kernel, then m, n and k. */
    @Param({
        "multiply 40 1000 26",
        "multiply 40 2000 26",
        "multiply 16 16 48",
        "multiply 11 11 11",
        "multiply 7 37 13",
        "dotRows 58 1000 1",
        "dotRows 58 2000 1",
        "dotRows 22 100 1",
        "mixRows 1 400 100",
        "mixRows 1 100 100",
        "mixRows 1 10 10"
    })
    public String shape;

    private Runnable call;
    private long flopsPerCall;

    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Work {
        public long flops;
    }

    @Setup
    public void prepare() {
        WarmUp.ensure();
        String[] words = shape.split(" ", -1);
        int m = Integer.parseInt(words[1]);
        int n = Integer.parseInt(words[2]);
        int k = Integer.parseInt(words[3]);
        Kernels kernels = Kernels.create();
        Block a = Block.of(Lab.gaussian(m, k, 1));
        Block b = Block.of(Lab.gaussian(k, n, 2));
        Block c = Block.of(Lab.gaussian(m, n, 3));
        Block dots = new Block(1, m);
        flopsPerCall = 2L * m * n * k;
        call = switch (words[0]) {
            case "multiply" -> () -> c.multiply(kernels, true, m, b.columns, k, a, a.at(0), b, b.at(0), c.at(0));
            case "dotRows" -> () -> c.dotRows(kernels, m, b, 0, dots, 0);
            default -> () -> b.mixRows(kernels, a.data, a.at(0), c.data, c.at(0));
        };
    }

    @Benchmark
    public void kernel(Work work) {
        call.run();
        work.flops += flopsPerCall;
    }
}
