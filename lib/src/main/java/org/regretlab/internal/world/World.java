package org.regretlab.internal.world;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.api.CostSequence;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.world.cost.GroupCosts;

/**
 * The world during one pass, with a lane for each run of a group. This is the one place where its step is written:
 *
 * <pre>y_t = C x_t + ε_t      u_t = actuator(what the run wants)
 * the run pays c_t(y_t, u_t)      x_{t+1} = signal(t, x_t, u_t, w_t)</pre>
 *
 * A reference r_t is a part of ε_t, with a minus sign, so it needs no step of its own. A step calls {@link #sense}, {@link
 * #actuate}, {@link #charge}, {@link #disturb} and {@link #move}, and allocates nothing.
 */
public final class World implements Resource {
    public final RunGroup group;
    /** The first run's. */
    public final WorldParts parts;
    /** x_0, in one lane if all runs have one scenario. */
    public final Lanes initialState;

    public final Draws disturbances;

    /** Null where the output is the state. */
    public final @Nullable Draws offsets;

    private final GroupDynamics dynamics;
    private final Actuator.@Nullable Group actuator;
    private final Adversary.Reaction[] reactions;

    /** The control before the actuator, and for each run the steps at which that changed it. */
    private final Lanes wanted;

    private final int[] limited;

    private final LaneMap sensor;
    private final CostSequence costs;
    private final GroupCosts charges;
    private final Lanes sensed;
    private Lanes state;

    /** Holds w_t from {@link #disturb} until {@link #move}. */
    private Lanes next;

    /** At t = 0. */
    public World(WorldParts parts, RunGroup group) {
        this(List.of(parts), group);
    }

    /**
     * At t = 0, from each run's parts, or from one for all. Runs may differ in their system, sensor, start and sources, if those
     * have one size and do not react, and their signal is {@link GroupSignal.OfSystem}.
     */
    public World(List<WorldParts> each, RunGroup group) {
        this.group = group;
        this.parts = each.get(0);
        Problem truth = parts.truth();
        List<Problem> truths = each.stream().map(WorldParts::truth).toList();
        this.disturbances =
                new Draws(each.stream().map(WorldParts::disturbances).toList());
        this.offsets = parts.offsets() == null
                ? null
                : new Draws(each.stream()
                        .map(own -> Objects.requireNonNull(own.offsets()))
                        .toList());
        this.initialState = Lanes.vector(truth.system().states(), disturbances.width);
        this.sensor =
                LaneMap.stack(truths, own -> own.shared("true C", LaneMap.class, () -> LaneMap.of(own.outputMatrix())));
        this.costs = parts.costs().get();
        this.charges = new GroupCosts(truth, group);
        this.sensed = group.vector(truth.outputs());
        this.state = group.vector(truth.system().states());
        this.next = group.vector(state.columns);
        this.wanted = group.vector(truth.system().controls());
        this.limited = new int[group.width];
        Actuator limits = parts.actuator();
        this.dynamics = each.size() == 1
                ? parts.signal().start(group)
                : ((GroupSignal.OfSystem) parts.signal()).start(group, truths);
        this.actuator = limits == null ? null : limits.start(group);
        this.reactions = parts.disturbances().reactions(group);
        for (int run = 0; run < each.size(); run++) {
            initialState.write(run, each.get(run).initialState().toArray());
        }
        state.set(initialState);
    }

    private World(World original) {
        this.group = original.group;
        this.parts = original.parts;
        this.initialState = original.initialState;
        this.disturbances = original.disturbances.copy();
        this.offsets = original.offsets == null ? null : original.offsets.copy();
        this.sensor = original.sensor;
        this.costs = original.costs;
        this.charges = original.charges;
        this.sensed = original.sensed;
        this.state = group.vector(original.state.columns);
        this.next = group.vector(state.columns);
        this.wanted = original.wanted;
        this.limited = original.limited.clone();
        this.dynamics = original.dynamics.copy();
        this.actuator = original.actuator == null ? null : original.actuator.copy();
        this.reactions = original.reactions;
        state.set(original.state);
    }

    /** A single run's world that goes on from between two steps as this one would. It is closed with this one. */
    public World copy() {
        return new World(this);
    }

    /** x_t. */
    public Lanes state() {
        return state;
    }

    /** y_t, which controllers see and the cost is charged on. */
    public Lanes sense(int t) {
        if (offsets == null) {
            return state;
        }
        sensed.set(offsets.at(t));
        sensor.applyAdd(state, sensed);
        return sensed;
    }

    /** Overwrites the controls that the runs want with those that are applied. */
    public void actuate(int t, Lanes control) {
        if (actuator == null) {
            return;
        }
        wanted.set(control);
        actuator.apply(t, control);
        for (int run = 0; run < group.runs; run++) {
            int changed = 0;
            for (int at = control.at(0, 0) + run, end = control.at(1, 0); at < end; at += control.width) {
                changed |= control.data[at] != wanted.data[at] ? 1 : 0;
            }
            limited[run] += group.isPlaying(run) ? changed : 0;
        }
    }

    /** The steps so far at which the actuator changed a run's control. */
    public int limitedSteps(int run) {
        return limited[run];
    }

    /** Writes what each run pays, and returns c_t. */
    public Cost charge(int t, Lanes control, double[] paid) {
        Cost cost = costs.at(t);
        charges.value(cost, offsets == null ? state : sensed, control, paid);
        return cost;
    }

    /** Draws w_t, which is valid until {@link #move}. */
    public Lanes disturb(int t, Lanes control) {
        next.set(disturbances.at(t));
        for (Adversary.Reaction reaction : reactions) {
            reaction.react(t, offsets != null && parts.truth().seesState() ? sensed : state, control, next);
        }
        return next;
    }

    /** Takes this for w_t instead, as an experiment does. */
    public Lanes disturb(double[] given) {
        next.set(given);
        return next;
    }

    /** w_t, between {@link #disturb} and {@link #move}. */
    public Lanes disturbance() {
        return next;
    }

    public void move(int t, Lanes control) {
        Lanes moved = next;
        dynamics.step(t, state, control, moved);
        next = state;
        state = moved;
    }

    @Override
    public void close() {
        dynamics.close();
        Stream.concat(Stream.ofNullable(actuator), Stream.of(reactions)).forEach(Resource::close);
    }
}
