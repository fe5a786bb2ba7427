package org.regretlab.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.regretlab.api.Cost;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.world.Players;
import org.regretlab.internal.world.Resource;
import org.regretlab.internal.world.World;
import org.regretlab.internal.world.cost.GroupCost;
import org.regretlab.internal.world.cost.Meter;

/**
 * The one loop: a group of runs against their {@link World}, all a step at a time. A run's bits are the same in every
 * group, and a step allocates nothing.
 */
final class Loop implements Resource {
    final World world;
    final Players players;
    final GroupLedger ledger;

    private final int horizon;
    private final StepObserver watcher;
    private final Meter meter;
    private final Lanes control;
    private final double[] paid;

    /** The first run's state, control, disturbance and output, for the watcher. */
    private final double[][] shown;

    Loop(Scenario scenario, int runs, Function<Briefing, ? extends Players> start, StepObserver watcher) {
        this(List.of(scenario), runs, start, watcher);
    }

    /**
     * At t = 0.
     *
     * @param each each run's scenario, or one for all
     * @param watcher sees the steps of a group of one
     */
    Loop(List<Scenario> each, int runs, Function<Briefing, ? extends Players> start, StepObserver watcher) {
        Scenario scenario = each.get(0);
        int d = scenario.system().states();
        Briefing briefing = Scenario.brief(each, new RunGroup(runs));
        this.world = briefing.world();
        this.horizon = scenario.horizon();
        this.watcher = watcher;
        this.ledger = new GroupLedger(world.group, horizon);
        this.control = world.group.vector(scenario.system().controls());
        this.paid = new double[world.group.width];
        this.shown = new double[][] {
            new double[d], new double[control.columns], new double[d], new double[scenario.outputs()]
        };
        this.meter = scenario.costs().at(0) instanceof GroupCost cost ? cost.meter(world.group) : Meter.NONE;
        try {
            this.players = start.apply(briefing);
        } catch (RuntimeException | Error fault) {
            world.close();
            throw fault;
        }
    }

    /** Plays to the horizon, or until every run has ended, and returns the processor time that it took. */
    double play() {
        double start = CpuClock.seconds();
        int t = 0;
        while (t < horizon && step(t)) {
            t++;
        }
        return CpuClock.seconds() - start;
    }

    /** What a run has come to, with its share of the time. */
    Trajectory trajectory(int run, double cpuSeconds) {
        return ledger.trajectory(run, world.limitedSteps(run), cpuSeconds, meter.totals(run));
    }

    /**
     * What each run has come to. They share the time by their steps and their weights.
     *
     * @param ended makes the outcome of a run that has not failed
     */
    List<Outcome> outcomes(
            List<Settings> runs,
            double seconds,
            IntToDoubleFunction weight,
            BiFunction<Integer, Trajectory, Outcome> ended) {
        double[] shares = new double[runs.size()];
        Arrays.setAll(shares, run -> weight.applyAsDouble(run) * ledger.steps(run));
        double unit = seconds / Arrays.stream(shares).sum();
        return IntStream.range(0, runs.size())
                .mapToObj(run -> {
                    Throwable fault = world.group.fault(run);
                    return fault != null
                            ? Outcome.failed(fault, runs.get(run))
                            : ended.apply(run, trajectory(run, unit * shares[run]));
                })
                .toList();
    }

    /** Plays step t, and returns false if every run has diverged or failed. */
    boolean step(int t) {
        ledger.arrive(t, world.state());
        if (!world.group.anyPlaying()) {
            return false;
        }
        Lanes output = world.sense(t);
        players.act(t, output, control);
        world.actuate(t, control);
        Cost cost = world.charge(t, control, paid);
        meter.measure(t, output, control);
        ledger.charge(t, control, paid);
        if (!world.group.anyPlaying()) {
            return false;
        }
        Lanes disturbance = world.disturb(t, control);
        if (watcher != StepObserver.NONE) {
            show(t, disturbance, output);
        }
        players.learn(t, control, cost, paid);
        world.move(t, control);
        return true;
    }

    private void show(int t, Lanes disturbance, Lanes output) {
        world.state().read(0, shown[0]);
        control.read(0, shown[1]);
        disturbance.read(0, shown[2]);
        output.read(0, shown[3]);
        watcher.step(t, paid[0], shown[0], shown[1], shown[2], shown[3]);
    }

    @Override
    public void close() {
        try (world;
                meter) {
            players.close();
        }
    }
}
