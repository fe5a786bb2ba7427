package org.regretlab.internal.learner;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.update.Batching;
import org.regretlab.internal.learner.update.LoopResponse;
import org.regretlab.internal.learner.update.RunSetup;
import org.regretlab.internal.learner.update.WeightState;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.model.Forecaster;
import org.regretlab.internal.model.Foresight;
import org.regretlab.internal.model.GroupObserver;
import org.regretlab.internal.model.ObserverModel;
import org.regretlab.internal.world.Players;

/**
 * Algorithm 1 of Brahmbhatt, Buzaglo, Druchyna and Hazan, <i>A New Approach to Controlling Linear Dynamical Systems</i>
 * (2025), for a group of runs. With spectral features it is their Online Spectral Control, and with plain lags the Gradient
 * Perturbation Controller. Behind an observer, the same steps are Double Spectral Control and the Gradient Response
 * Controller. examples/PlainOsc.java has the method with none of the short cuts.
 *
 * <p>The observer gives an estimate s_t of the state, and an innovation e_t: the part of the output that it did not expect.
 * Where it sees the state, these are the state and the last disturbance. The weights start at zero, and at each step
 *
 * <ol>
 *   <li>a {@link FeatureMap} makes features f_t of the innovations so far, and appends the forecasts if there are any;
 *   <li>the learner plays the stabiliser's control plus the weighted features: u_t = K₀s_t + M f_t;
 *   <li>a {@link GradientEstimator} finds the gradient of the step's loss in M;
 *   <li>an {@link Optimizer} steps against it, and the weights are scaled back into their ball.
 * </ol>
 */
public final class Learner implements Players {
    private final GroupObserver observer;
    private final LaneMap stabilizer;
    private final GradientEstimator estimator;

    /**
     * At t = 0.
     *
     * @param foresight null where a run's innovations may depend on its controls
     * @param estimators makes the estimator, given the lanes in which it will find each e_t
     */
    Learner(
            List<Problem> models,
            ObserverModel gains,
            RunGroup group,
            @Nullable Foresight foresight,
            Function<Lanes, GradientEstimator> estimators) {
        this.stabilizer =
                LaneMap.stack(models, model -> model.shared("K0", LaneMap.class, () -> LaneMap.of(model.stabilizer())));
        this.observer = new GroupObserver(gains, group.width, foresight, !stabilizer.isZero());
        this.estimator = estimators.apply(observer.innovation);
    }

    /**
     * For runs that have the same kind of observer, and whose optimizers are all deferred or none. If their scenarios differ, all
     * are deferred, and have {@link FilterFeatures}.
     */
    public static Learner of(Briefing briefing, List<LearnerConfig> configs) {
        List<Problem> models = briefing.models();
        Foresight foresight = briefing.foreseeable()
                ? new Foresight(
                        briefing.world(),
                        ObserverModel.of(models, configs.get(0).policies().corrects()),
                        LoopResponse.block(briefing.model().outputs()))
                : null;
        return of(models, briefing.group(), configs, foresight, briefing.forecaster());
    }

    static Learner of(
            List<Problem> models,
            RunGroup group,
            List<LearnerConfig> configs,
            @Nullable Foresight foresight,
            Forecaster forecaster) {
        Problem model = models.get(0);
        ObserverModel gains = ObserverModel.of(models, configs.get(0).policies().corrects());
        List<RunSetup> runs =
                configs.stream().map(config -> config.setup(model, forecaster)).toList();
        return new Learner(
                models,
                gains,
                group,
                foresight,
                innovation -> configs.get(0).bandit()
                        ? new BanditGradient(model, group, runs, innovation)
                        : new ExactGradient(
                                models,
                                gains,
                                group,
                                WeightState.zero(
                                        models,
                                        group,
                                        Batching.applied(runs, model, group, innovation, foresight != null),
                                        foresight),
                                innovation));
    }

    @Override
    public void act(int t, Lanes output, Lanes control) {
        Lanes estimate = observer.see(t, output);
        estimator.play(control);
        stabilizer.applyAdd(estimate, control);
    }

    @Override
    public void learn(int t, Lanes applied, Cost cost, double[] paid) {
        estimator.learn(cost, paid);
        observer.predict(applied);
    }

    /** A run's M as it is now. */
    public Matrix weights(int run) {
        return estimator.weights(run);
    }

    @Override
    public void close() {
        estimator.close();
    }
}
