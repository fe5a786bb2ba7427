package org.regretlab.internal.hindsight;

import java.util.ArrayList;
import java.util.List;
import org.regretlab.api.CostSequence;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.QuadraticCost;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.Players;
import org.regretlab.internal.world.Source;
import org.regretlab.internal.world.SourceStream;

/**
 * The offline optimum u_t = K_t x_t + k_t of a linear plant, which may change, with a quadratic cost. The backward pass keeps
 * only a checkpoint for each segment of the horizon, and a segment's gains are worked out again when play reaches it. Where
 * the cost is of C x + ε, the known ε adds a term to the linear part of the cost to go. Not thread-safe.
 */
final class Clairvoyant {
    /** What it will pay. */
    final double cost;

    /** The size of the terms that this is a sum of. */
    final double terms;

    private final Scenario scenario;
    private final CostSequence costs;
    private final int length;
    private final List<SourceStream> streams = new ArrayList<>();

    /** Empty where the output is the state. */
    private final List<SourceStream> offsetStreams = new ArrayList<>();

    /** Of each segment. */
    private final CostToGo[] ends;

    private final Block disturbances;
    private final Block offsets;
    private final Block feedForwards;
    private final LinearMap[] gains;
    private int prepared;

    /** xᵀ·quadratic·x + 2·linearᵀx + paid − saved, of which the last two are sums over the steps. */
    private record CostToGo(Matrix quadratic, Matrix linear, double paid, double saved) {}

    Clairvoyant(Scenario scenario, long budget) {
        int d = scenario.system().states();
        Source errors = scenario.parts().offsets();
        this.scenario = scenario;
        this.costs = scenario.costs();
        this.length = CheckpointBudget.segmentLength(scenario.horizon(), bytesPerStep(scenario), budget);
        this.ends = new CostToGo[(scenario.horizon() - 1) / length + 1];
        this.disturbances = new Block(length, d);
        this.offsets = new Block(length, errors == null ? 0 : errors.size());
        this.feedForwards = new Block(length, scenario.system().controls());
        this.gains = new LinearMap[length];
        mark(scenario.parts().disturbances(), streams);
        if (errors != null) {
            mark(errors, offsetStreams);
        }

        CostToGo toGo = new CostToGo(Matrix.zeros(d, d), Matrix.zeros(d, 1), 0, 0);
        for (int segment = ends.length - 1; segment >= 0; segment--) {
            ends[segment] = toGo;
            toGo = prepare(segment);
        }
        Matrix start = scenario.parts().initialState();
        double ofStart = start.transpose()
                .times(toGo.quadratic.times(start).plus(toGo.linear.times(2)))
                .get(0, 0);
        this.cost = ofStart + toGo.paid - toGo.saved;
        this.terms = Math.abs(ofStart) + Math.abs(toGo.paid);
    }

    /** A disturbance, an offset, a feed-forward term, and a gain with its copy for the kernels. */
    static double bytesPerStep(Scenario scenario) {
        LinearSystem system = scenario.system();
        return 1000 + Double.BYTES * ((system.states() + 1.0) * (2 * system.controls() + 10) + scenario.outputs());
    }

    /** It knows everything, so it acts on the state even under a sensor. */
    Players players(Briefing briefing) {
        double[] x = new double[scenario.system().states()];
        double[] u = new double[feedForwards.columns];
        return (t, output, control) -> {
            if (t / length != prepared) {
                prepare(t / length);
            }
            briefing.world().state().read(0, x);
            feedForwards.readRow(t % length, u);
            gains[t % length].applyAdd(x, u);
            control.set(u);
        };
    }

    /** Keeps the source's position at the start of each segment. */
    private void mark(Source source, List<SourceStream> marks) {
        SourceStream stream = source.stream();
        for (int step = 0; marks.size() < ends.length; step++) {
            if (step % length == 0) {
                marks.add(stream.copy());
            }
            stream.next();
        }
    }

    private static void draw(SourceStream mark, Block rows, int steps) {
        SourceStream stream = mark.copy();
        for (int i = 0; i < steps; i++) {
            rows.writeRow(i, stream.next());
        }
    }

    /** Fills in a segment's gains from the cost to go at its end, and returns that at its start. */
    private CostToGo prepare(int segment) {
        CostToGo end = ends[segment];
        int from = segment * length;
        int steps = Math.min(length, scenario.horizon() - from);
        draw(streams.get(segment), disturbances, steps);
        if (!offsetStreams.isEmpty()) {
            draw(offsetStreams.get(segment), offsets, steps);
        }

        LinearMap outputWeight = new LinearMap(scenario.outputWeight());
        LinearMap transposedSensor = new LinearMap(scenario.outputMatrix().transpose());
        double[] linear = end.linear().toArray();
        double[] w = new double[linear.length];
        double[] z = new double[linear.length];
        double[] offset = new double[offsets.columns];
        double[] weighted = new double[offsets.columns];
        double[] forward = new double[feedForwards.columns];
        double paid = end.paid;
        double saved = end.saved;
        GroupSignal signal = scenario.parts().signal();
        boolean fixed = scenario.traits().contains(Trait.TIME_INVARIANT);
        RiccatiStage stage = null;
        for (int i = steps - 1; i >= 0; i--) {
            QuadraticCost step = (QuadraticCost) costs.at(from + i);

            LinearSystem system = stage != null && fixed ? stage.system : signal.systemAt(from + i);
            if (stage == null || !stage.repeats(system, step)) {
                stage = new RiccatiStage(scenario, system, stage == null ? end.quadratic() : stage.costBefore, step);
            }
            disturbances.readRow(i, w);
            Vectors.copy(linear, z);
            stage.costAfter.applyAdd(w, z);
            stage.feedForward.apply(z, forward);
            paid += Vectors.dot(w, z) + Vectors.dot(w, linear);
            saved += stage.saving(forward);
            stage.transposedLoop.apply(z, linear);
            if (offset.length > 0) {
                offsets.readRow(i, offset);
                outputWeight.apply(offset, weighted);
                Vectors.scale(step.stateScale(), weighted);
                transposedSensor.applyAdd(weighted, linear);
                paid += Vectors.dot(offset, weighted);
            }
            feedForwards.writeRow(i, forward);
            gains[i] = stage.gain;
        }
        prepared = segment;
        // Sharing a matrix that has stopped changing keeps the checkpoints of a fixed cost small.
        Matrix quadratic = stage == null || stage.settledAt(end.quadratic()) ? end.quadratic() : stage.costBefore;
        return new CostToGo(quadratic, Matrix.column(linear), paid, saved);
    }
}
