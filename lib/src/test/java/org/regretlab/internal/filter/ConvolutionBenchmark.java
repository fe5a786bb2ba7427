package org.regretlab.internal.filter;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.regretlab.internal.kernel.WarmUp;
import org.regretlab.internal.simulation.Lab;

/** The time of a step of each convolution, from which {@link Convolution#AUTO} takes its thresholds. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ConvolutionBenchmark {
    @Param({"32", "64", "128", "512", "1024", "8192"})
    public int m;

    @Param({"direct", "futurefill", "recursive"})
    public String way;

    @Param("8")
    public int h;

    @Param("16")
    public int states;

    private FilterBank bank;
    private double[] input;
    private double[] output;

    @Setup
    public void prepare() {
        WarmUp.ensure();
        double gamma = 3.0 / m;
        bank = Convolution.of(way)
                .prepare(SpectralFilters.hankel(gamma, m, h).taps(), gamma)
                .start(states);
        input = Lab.gaussian(states, 1, 1).toArray();
        output = new double[h * states];
    }

    @Benchmark
    public void step() {
        bank.push(input, output, 0);
    }
}
