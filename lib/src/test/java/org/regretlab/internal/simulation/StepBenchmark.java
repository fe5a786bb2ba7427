package org.regretlab.internal.simulation;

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
import org.regretlab.api.ControllerType;
import org.regretlab.internal.kernel.WarmUp;
import org.regretlab.internal.world.Limits;

/** A whole step of a learner at the paper's size and at a small one. Add "-prof gc" to see that it allocates nothing. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class StepBenchmark {
    @Param({"10", "100"})
    public int states;

    @Param({"osc", "gpc", "lqr"})
    public String controller;

    @Param({"linear", "relu", "stu"})
    public String signal;

    private Episode episode;
    private int t;

    @Setup
    public void prepare() {
        WarmUp.ensure();
        Scenario scenario = Lab.random(states, states * 2 / 5, Limits.HORIZON, 0)
                .signal(signal)
                .stabilizer("lqr")
                .scenario();
        Choice<ControllerType> choice = Lab.controller(controller, "h", 10, "m", 20);
        episode = new Episode(
                scenario,
                choice.type().create(choice.type().resolve(choice.settings(), scenario), scenario),
                StepObserver.NONE);
    }

    @Benchmark
    public void step() {
        if (!episode.step(t++)) {
            throw new IllegalStateException("The run diverged, so its time says nothing");
        }
    }
}
