package org.regretlab.internal.learner;

import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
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
    private final LoopResponse response;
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

    public ExactGradient(
            Problem problem, ObserverModel observer, RunGroup group, WeightState weights, Lanes innovation) {
        this.response = LoopResponse.of(problem);
        this.observer = observer;
        this.weights = weights;
        this.costs = new GroupCosts(problem, group);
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
        control.setRow(0, products, response.order);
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
        response.closedLoop.apply(earlier, natural);
        observer.gain.applyAdd(innovation, natural);
        idealState.set(natural);
        response.responses.applyAdd(products, idealState);
        idealControl.setRow(0, products, response.order);
        response.stabilizer.applyAdd(idealState, idealControl);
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
        response.stabilizer.transposed().applyAdd(controlGradient, stateGradient);
        response.responses.transposed().apply(stateGradient, factor);
        factor.setRow(response.order, controlGradient, 0);
    }
}
