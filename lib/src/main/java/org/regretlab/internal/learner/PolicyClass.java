package org.regretlab.internal.learner;

import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.learner.features.FeatureMap;
import org.regretlab.internal.learner.features.Features;
import org.regretlab.internal.learner.update.FrozenWeights;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.model.Forecaster;
import org.regretlab.internal.model.ObserverModel;
import org.regretlab.internal.world.Players;

/**
 * The policies u = K₀s + M f that a learner searches. Equal classes hold the same policies.
 *
 * @param corrects whether the observer corrects its state with Kalman's F, as that of a learner that sees the state does
 * @param radius the bound on M's Frobenius norm, or infinity
 * @param foresees whether f ends with the problem's forecasts
 */
public record PolicyClass(Features features, boolean corrects, double radius, boolean foresees) {
    /** The length of f. */
    public int size(Problem problem) {
        return features.size(problem) + forecasts(problem);
    }

    /** An upper bound on that which takes no work to find. */
    public long mostSize(Problem problem) {
        return features.mostSize(problem) + forecasts(problem);
    }

    /** A fresh map to f. */
    public FeatureMap start(Problem problem, Forecaster forecaster) {
        FeatureMap past = features.start(problem);
        if (forecasts(problem) == 0) {
            return past;
        }
        int size = features.size(problem);
        return new FeatureMap() {
            private int t;

            @Override
            public void next(double[] innovation, double[] all, int offset) {
                past.next(innovation, all, offset);
                forecaster.write(t++, all, offset + size);
            }

            @Override
            public void close() {
                past.close();
            }
        };
    }

    private int forecasts(Problem problem) {
        return foresees ? problem.forecastSteps() * problem.system().states() : 0;
    }

    /** The same class on the past alone. */
    public PolicyClass causal() {
        return new PolicyClass(features, corrects, radius, false);
    }

    public ObserverModel observer(Problem problem) {
        return ObserverModel.of(problem, corrects);
    }

    /** Plays one M throughout. */
    public Players fixed(Briefing briefing, Matrix weights) {
        Problem model = briefing.model();
        ObserverModel gains = observer(model);
        FrozenWeights frozen = new FrozenWeights(model, start(model, briefing.forecaster()), weights);
        return new Learner(
                briefing.models(),
                gains,
                briefing.group(),
                null,
                innovation -> new ExactGradient(briefing.models(), gains, briefing.group(), frozen, innovation));
    }
}
