package org.regretlab.internal.learner;

import java.util.List;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.update.LoopResponse;
import org.regretlab.internal.learner.update.WeightState;
import org.regretlab.internal.model.ObserverModel;
import org.regretlab.internal.world.cost.GroupCosts;

/**
 * The exact gradient of the loss ℓ_t(M) = c_t(C s_t(M) + (I − CF) e_t, K₀s_t(M) + M f_t): what a run would be charged now, had
 * it played its present weights from the start, on the linear model and with no limit.
 *
 * <p>That state is s_t(M) = a_t + Σ_q C_q M z_q, where a_t = Ã a_{t−1} + F e_t is the state under the stabiliser alone. The sum
 * covers the whole history: {@link LoopResponse} has its C_q, and the {@link WeightState} its M z_q.
 */
public final class ExactGradient implements GradientEstimator {
    private final int order;
    private final LaneMap stabilizer;
    private final LaneMap closedLoop;
    private final LaneMap responses;
    private final ObserverModel observer;
    private final WeightState weights;
    private final GroupCosts costs;

    /** e_t, which the caller sets before each step. It has one lane if all runs share it. */
    private final Lanes innovation;

    private final Lanes unexplained;
    private final Lanes idealState;
    private final Lanes idealOutput;
    private final Lanes idealControl;
    private final Lanes stateGradient;
    private final Lanes outputGradient;
    private final Lanes controlGradient;
    private final Lanes factor;
    private Lanes products;
    private Lanes natural;
    private Lanes nextNatural;

    /** With each run's problem, or one for all. */
    public ExactGradient(
            List<Problem> problems, ObserverModel observer, RunGroup group, WeightState weights, Lanes innovation) {
        List<LoopResponse> each = problems.stream().map(LoopResponse::of).toList();
        LoopResponse response = each.get(0);
        this.order = response.order;
        this.stabilizer = LaneMap.stack(each, own -> own.stabilizer);
        this.closedLoop = LaneMap.stack(each, own -> own.closedLoop);
        this.responses = LaneMap.stack(each, own -> own.responses);
        this.observer = observer;
        this.weights = weights;
        this.costs = new GroupCosts(problems.get(0), group);
        this.innovation = innovation;
        this.unexplained = Lanes.vector(observer.outputs, innovation.width);
        this.natural = Lanes.vector(observer.states, innovation.width);
        this.nextNatural = Lanes.vector(observer.states, innovation.width);
        this.idealState = group.vector(observer.states);
        this.idealOutput = observer.transparent ? idealState : group.vector(observer.outputs);
        this.idealControl = group.vector(response.controls);
        this.stateGradient = group.vector(observer.states);
        this.outputGradient = observer.transparent ? stateGradient : group.vector(observer.outputs);
        this.controlGradient = group.vector(response.controls);
        this.factor = response.perBasisFunction(group);
        this.products = factor;
    }

    @Override
    public void play(Lanes control) {
        products = weights.observe(innovation);
        control.setRow(0, products, order);
    }

    @Override
    public void learn(Cost cost, double[] paid) {
        imagine();
        differentiate(cost);
        weights.update(factor, cost, idealOutput, idealControl);
    }

    @Override
    public Matrix weights(int run) {
        return weights.weights(run);
    }

    @Override
    public void close() {
        weights.close();
    }

    private void imagine() {
        Lanes earlier = natural;
        natural = nextNatural;
        nextNatural = earlier;
        closedLoop.apply(earlier, natural);
        observer.gain.applyAdd(innovation, natural);
        idealState.set(natural);
        responses.applyAdd(products, idealState);
        idealControl.setRow(0, products, order);
        stabilizer.applyAdd(idealState, idealControl);
        if (!observer.transparent) {
            observer.unexplained.apply(innovation, unexplained);
            idealOutput.set(unexplained);
            observer.c.applyAdd(idealState, idealOutput);
        }
    }

    /** The gradient is YᵀZ̄. Row q of the factor Y is C_qᵀ(Cᵀ∇_y c + K₀ᵀ∇_u c), and its last row is ∇_u c. */
    private void differentiate(Cost cost) {
        costs.gradient(cost, idealOutput, idealControl, outputGradient, controlGradient);
        if (!observer.transparent) {
            observer.c.transposed().apply(outputGradient, stateGradient);
        }
        stabilizer.transposed().applyAdd(controlGradient, stateGradient);
        responses.transposed().apply(stateGradient, factor);
        factor.setRow(order, controlGradient, 0);
    }
}
