package org.regretlab.internal.hindsight;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.learner.PolicyClass;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.TimeModel;

/**
 * Minimises the total cost over the fixed policies of a class, with one pass over the horizon for each gradient and no
 * matrix of features. If the minimum lies outside the radius, it finds the ridge λ‖M‖² that puts it on the sphere.
 */
final class WeightSearch {
    static final Parameter ITERATIONS = Parameter.integer("iterations", "the most iterations of each search")
            .atLeast(1)
            .byDefault(1000);

    private static final int USUAL_PASSES = 60;
    private static final int RIDGES = 60;

    /** Weights that have grown to so many times their radius, or to this size squared, are on their way to no minimum. */
    private static final double FAR = 1e6;

    /** Scaling onto the sphere from this near costs about the square of it. */
    private static final double ON_SPHERE = 1e-4;

    private static final String NO_MINIMUM =
            "the cost falls without end as the weights grow, so there is no best policy: give a radius";

    private final Scenario scenario;
    private final PolicyClass policies;
    private final ClassCost cost;
    private final int budget;
    private final int features;
    private final Curvature curvature;
    private int iterations;

    WeightSearch(Scenario scenario, PolicyClass policies, int budget) {
        this.scenario = scenario;
        this.policies = policies;
        this.budget = budget;
        this.features = policies.size(scenario);
        this.cost = new ClassCost(scenario, policies);
        this.curvature = new Curvature(
                scenario.system(),
                scenario.stateWeight(),
                scenario.controlWeight(),
                scenario.stabilizer(),
                cost.moments(),
                1e-15);
    }

    /** For a class with so many features for each state. */
    static Estimate estimate(Scenario scenario, double filters) {
        return new TimeModel(scenario)
                .plays(scenario.linearCost() ? 5 : USUAL_PASSES, 34 + 2 * filters, CheckpointBudget.BUDGET / 2.0);
    }

    ComparatorResult solve() {
        double[] origin = new double[scenario.system().controls() * features];
        boolean bounded = policies.radius() < Double.POSITIVE_INFINITY;
        if (scenario.linearCost()) {
            return bounded ? downhill(origin) : ComparatorResult.absent(NO_MINIMUM);
        }
        Lbfgs search = minimise(origin, 0);
        if (!bounded && isFar(search)) {
            return ComparatorResult.absent(NO_MINIMUM);
        }
        boolean inside = Vectors.norm(search.position()) <= policies.radius();
        if (!inside) {
            search = onSphere(origin);
        }
        double[] weights = search.position();
        double overshoot = Vectors.norm(weights) / policies.radius();
        String caution = inside || Math.abs(overshoot - 1) <= ON_SPHERE
                ? search.caution()
                : "not converged: the best weights on the radius were not reached";
        boolean converged = caution == null;
        if (!inside && (converged || overshoot > 1)) {
            Vectors.scale(1 / overshoot, weights);
        }
        return played(weights, Diagnostic.ofSearch(iterations, search.gradientNorm(), converged), caution);
    }

    /** A linear cost is linear in M too, so it is least on the sphere, straight against its gradient. */
    private ComparatorResult downhill(double[] origin) {
        double[] weights = new double[origin.length];
        evaluate(origin, 0, weights);
        double slope = Vectors.norm(weights);
        Vectors.scale(slope == 0 ? 0 : -policies.radius() / slope, weights);
        return played(weights, Diagnostic.ofSearch(0, 0, true), null);
    }

    private ComparatorResult played(double[] weights, Map<Diagnostic, Double> diagnostics, @Nullable String caution) {
        Matrix best = matrixOf(weights);
        double[] unused = new double[weights.length];
        double idle = evaluate(new double[weights.length], 0, unused);
        return ComparatorResult.of(
                        new Policy(scenario, briefing -> policies.fixed(briefing, best), best), diagnostics, caution)
                .predicted(evaluate(weights, 0, unused), Math.abs(idle));
    }

    /** Only a cost that can be negative can fall without end. */
    private boolean isFar(Lbfgs search) {
        return search.value() < 0 && Vectors.norm(search.position()) > FAR * Math.min(FAR, policies.radius());
    }

    /** The Illinois method on radius/‖M(λ)‖ − 1, which rises almost linearly with λ. */
    private Lbfgs onSphere(double[] origin) {
        double[] gradient = new double[origin.length];
        evaluate(origin, 0, gradient);
        // By convexity, this ridge keeps the minimum inside the ball.
        double high = Vectors.norm(gradient) / (2 * policies.radius());
        Lbfgs search = minimise(origin, high);
        double above = miss(search);
        double low = 0;
        double below = -1;
        boolean wasAbove = true;
        for (int trial = 0; trial < RIDGES && Math.abs(miss(search)) > ON_SPHERE / 2; trial++) {
            double ridge = Double.isFinite(above) ? (low * above - high * below) / (above - below) : (low + high) / 2;
            search = minimise(search.position(), ridge);
            double miss = miss(search);
            if (miss > 0) {
                below /= wasAbove ? 2 : 1;
                high = ridge;
                above = miss;
            } else {
                above /= wasAbove ? 1 : 2;
                low = ridge;
                below = miss;
            }
            wasAbove = miss > 0;
        }
        return search;
    }

    private double miss(Lbfgs search) {
        return policies.radius() / Vectors.norm(search.position()) - 1;
    }

    private Lbfgs minimise(double[] start, double ridge) {
        Lbfgs search = new Lbfgs(
                (point, gradient) -> evaluate(point, ridge, gradient),
                gradient -> curvature.solve(gradient, ridge),
                start);
        for (int taken = 0; taken < budget && (ridge > 0 || !isFar(search)) && search.iterate(); taken++) {
            iterations++;
        }
        return search;
    }

    private double evaluate(double[] weights, double ridge, double[] gradient) {
        double total = cost.evaluate(matrixOf(weights), gradient);
        Vectors.addScaled(2 * ridge, weights, gradient);
        return total + ridge * Vectors.dot(weights, weights);
    }

    private Matrix matrixOf(double[] weights) {
        return Matrix.ofRowMajor(scenario.system().controls(), features, weights);
    }
}
