package org.regretlab.internal.learner;

import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.learner.features.Features;
import org.regretlab.internal.learner.update.FrozenWeights;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.model.ObserverModel;
import org.regretlab.internal.world.Players;

/**
 * The policies u = K₀s + M f that a learner searches. Equal classes hold the same policies.
 *
 * @param corrects whether the observer corrects its state with Kalman's F, as that of a learner that sees the state does
 * @param radius the bound on M's Frobenius norm, or infinity
 */
public record PolicyClass(Features features, boolean corrects, double radius) {

    public ObserverModel observer(Problem problem) {
        return ObserverModel.of(problem, corrects);
    }

    /** Plays one M throughout. */
    public Players fixed(Briefing briefing, Matrix weights) {
        Problem model = briefing.model();
        ObserverModel gains = observer(model);
        FrozenWeights frozen = new FrozenWeights(model, features.start(model), weights);
        return new Learner(
                model,
                gains,
                briefing.group(),
                null,
                innovation -> new ExactGradient(model, gains, briefing.group(), frozen, innovation));
    }
}
