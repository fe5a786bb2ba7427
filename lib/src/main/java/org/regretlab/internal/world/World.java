package org.regretlab.internal.world;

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
 * <pre>y_t = C x_t + ε_t      the run pays c_t(y_t, u_t)      x_{t+1} = signal(t, x_t, u_t, w_t)</pre>
 *
 * A step calls {@link #sense}, {@link #charge}, {@link #disturb} and {@link #move}, and allocates nothing.
 */
public final class World implements Resource {
    public final RunGroup group;
    public final WorldParts parts;
    public final Draws disturbances;

    /** Null where the output is the state. */
    public final @Nullable Draws offsets;

    private final GroupDynamics dynamics;
    private final LaneMap sensor;
    private final CostSequence costs;
    private final GroupCosts charges;
    private final Lanes sensed;
    private Lanes state;

    /** Holds w_t from {@link #disturb} until {@link #move}. */
    private Lanes next;

    /** At t = 0. */
    public World(WorldParts parts, RunGroup group) {
        Problem truth = parts.truth();
        Source errors = parts.offsets();
        this.group = group;
        this.parts = parts;
        this.disturbances = new Draws(parts.disturbances());
        this.offsets = errors == null ? null : new Draws(errors);
        this.sensor = truth.shared("true C", LaneMap.class, () -> LaneMap.of(truth.outputMatrix()));
        this.costs = parts.costs().get();
        this.charges = new GroupCosts(truth, group);
        this.sensed = group.vector(truth.outputs());
        this.state = group.vector(truth.system().states());
        this.next = group.vector(state.columns);
        this.dynamics = parts.signal().start(group);
        state.set(parts.initialState().toArray());
    }

    private World(World original) {
        this.group = original.group;
        this.parts = original.parts;
        this.disturbances = original.disturbances.copy();
        this.offsets = original.offsets == null ? null : original.offsets.copy();
        this.sensor = original.sensor;
        this.costs = original.costs;
        this.charges = original.charges;
        this.sensed = original.sensed;
        this.state = group.vector(original.state.columns);
        this.next = group.vector(state.columns);
        this.dynamics = original.dynamics.copy();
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

    /** Writes what each run pays, and returns c_t. */
    public Cost charge(int t, Lanes control, double[] paid) {
        Cost cost = costs.at(t);
        charges.value(cost, offsets == null ? state : sensed, control, paid);
        return cost;
    }

    /** Draws w_t, which is valid until {@link #move}. */
    public Lanes disturb(int t) {
        return disturb(disturbances.at(t));
    }

    /** Takes this for w_t instead, as an experiment does. */
    public Lanes disturb(double[] given) {
        next.set(given);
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
    }
}
