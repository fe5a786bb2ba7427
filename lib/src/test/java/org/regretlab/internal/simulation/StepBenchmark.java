package org.regretlab.internal.simulation;

import java.util.Collections;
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
import org.regretlab.internal.learner.Learner;
import org.regretlab.internal.learner.LearnerConfig;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.world.Limits;

/** A whole step of a group of learners at the paper's size and at a small one. Add "-prof gc" to see that it allocates nothing. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class StepBenchmark {
    @Param({"10", "100"})
    public int states;

    @Param({"osc", "gpc"})
    public String controller;

    @Param({"linear", "relu", "stu"})
    public String signal;

    @Param({"1", "8", "32"})
    public int runs;

    private Loop pass;
    private int t;

    @Setup
    public void prepare() {
        WarmUp.ensure();
        Scenario scenario = Lab.random(states, states * 2 / 5, Limits.HORIZON, 0)
                .signal(signal)
                .stabilizer("lqr")
                .scenario();
        Choice<ControllerType> choice = Lab.controller(controller, "h", 10, "m", 20);
        LearnerConfig config = ((LearnerType) choice.type()).config(Simulation.resolve(scenario, choice));
        pass = new Loop(
                scenario, runs, briefing -> Learner.of(briefing, Collections.nCopies(runs, config)), StepObserver.NONE);
    }

    @Benchmark
    public void step() {
        if (!pass.step(t++)) {
            throw new IllegalStateException("The run diverged, so its time says nothing");
        }
    }
}
