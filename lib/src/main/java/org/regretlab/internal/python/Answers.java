package org.regretlab.internal.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Trait;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.python.PythonWorker.Caller;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.World;
import org.regretlab.internal.world.cost.GroupCosts;

/** Answers what a controller in Python asks in the middle of a call: of the step's cost, the true plant, and built-in controllers. */
final class Answers implements Caller {
    private final Problem model;
    private final World world;
    private final RunGroup group;
    private final GroupCosts costs;
    private final Lanes outputs;
    private final Lanes controls;
    private final Lanes outputSlopes;
    private final Lanes controlSlopes;
    private final double[] paid;
    private final List<Expert> experts = new ArrayList<>();
    private final List<GroupDynamics.Visit> visits = new ArrayList<>();
    private @Nullable Cost cost;
    private @Nullable Lanes seen;
    private @Nullable Lanes applied;
    private int visitedAt;

    Answers(Briefing briefing) {
        this.model = briefing.model();
        this.world = briefing.world();
        this.group = briefing.group();
        this.costs = new GroupCosts(model, group);
        this.outputs = group.vector(model.outputs());
        this.controls = group.vector(model.system().controls());
        this.outputSlopes = group.vector(outputs.columns);
        this.controlSlopes = group.vector(controls.columns);
        this.paid = new double[group.width];
    }

    /** Around a frame, in which the runs see these outputs. */
    void during(Lanes output, Runnable frame) {
        seen = output;
        frame.run();
        experts.forEach(Expert::settle);
    }

    /** The cost that the class is to learn from next. The controls must stay as they are until the next frame has ended. */
    void charged(Cost stepCost, Lanes played) {
        cost = stepCost;
        applied = played;
    }

    /** Notes where each run takes step t from. */
    void visited(int t, Lanes played) {
        visitedAt = t;
        visits.clear();
        for (int run = 0; run < group.runs; run++) {
            visits.add(new GroupDynamics.Visit(
                    lane(world.state(), run), lane(played, run), lane(world.disturbance(), run)));
        }
    }

    /** The values or the gradients at all runs' outputs, followed by all their controls. */
    private double[] cost(double[] points, boolean gradients) {
        int middle = group.runs * outputs.columns;
        for (int run = 0; run < group.runs; run++) {
            outputs.write(run, 0, outputs.columns, points, run * outputs.columns, 1);
            controls.write(run, 0, controls.columns, points, middle + run * controls.columns, 1);
        }
        if (!gradients) {
            costs.value(Objects.requireNonNull(cost), outputs, controls, paid);
            return Arrays.copyOf(paid, group.runs);
        }
        costs.gradient(Objects.requireNonNull(cost), outputs, controls, outputSlopes, controlSlopes);
        for (int run = 0; run < group.runs; run++) {
            outputSlopes.read(run, 0, points, run * outputs.columns);
            controlSlopes.read(run, 0, points, middle + run * controls.columns);
        }
        return points;
    }

    @Override
    public Object answer(List<?> question) {
        String word = (String) question.get(0);
        if (word.equals("value") || word.equals("gradient")) {
            return cost((double[]) question.get(1), word.equals("gradient"));
        }
        if (word.equals("jacobians")) {
            return IntStream.range(0, group.runs).mapToObj(this::jacobians).toList();
        }
        if (word.equals("controller")) {
            Expert made = new Expert((String) question.get(1), Wire.pairs(question.get(2)), model);
            experts.add(made);
            return List.of(experts.size() - 1, made.needsState, outputs.columns, controls.columns);
        }
        Expert expert = experts.get(((Long) question.get(1)).intValue());
        switch (word) {
            case "act" -> {
                double[] state = (double[]) question.get(2);
                return expert.act(state, (double[]) question.get(3), cause(state));
            }
            case "applied" -> expert.applied((double[]) question.get(2));
            case "foresee" -> expert.foresee((Matrix) question.get(2));
            default -> expert.learn(Objects.requireNonNull(cost));
        }
        return Wire.NONE;
    }

    private List<Matrix> jacobians(int run) {
        GroupSignal signal = world.parts.signal();
        boolean linear = signal.traits().contains(Trait.LINEAR);
        if (!linear && !signal.traits().contains(Trait.DIFFERENTIABLE)) {
            throw new InputException("this signal has no jacobians, since no gradient passes back through it");
        }
        LinearSystem found = !group.isPlaying(run)
                ? model.system()
                : linear ? signal.systemAt(visitedAt) : signal.jacobians(visitedAt, visits.get(run));
        return List.of(found.a(), found.b());
    }

    /** The control that led to this output, if a run has it now. */
    private Optional<double[]> cause(double[] output) {
        double[] real = new double[output.length];
        for (int run = 0; seen != null && applied != null && run < group.runs; run++) {
            seen.read(run, real);
            if (Arrays.equals(real, output)) {
                double[] control = new double[controls.columns];
                applied.read(run, control);
                return Optional.of(control);
            }
        }
        return Optional.empty();
    }

    private static Lanes lane(Lanes all, int run) {
        Lanes one = Lanes.vector(all.columns, 1);
        all.read(run, 0, one.data, one.at(0, 0));
        return one;
    }
}
