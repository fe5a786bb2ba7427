package org.regretlab.internal.learner.update;

import java.util.Arrays;
import java.util.List;
import org.regretlab.internal.kernel.Lanes;

/** Turns each run's gradient into the two numbers of a projected step, M ← shrink·M + factor·G. */
final class GroupDescent {
    final double[] shrinks;
    final double[] factors;

    private final StepSize[] stepSizes;
    private final double[] etas;
    private final double[] radii;
    private final boolean anyRadius;

    /** ‖G‖², its sum over the steps, ⟨M, G⟩ and ‖M‖². */
    private final double[] squaredGradients;

    private final double[] squares;
    private final double[] alignments;
    private final double[] squaredNorms;
    private long steps;

    GroupDescent(List<RunSetup> runs, int width) {
        this.stepSizes = runs.stream()
                .map(run -> ((GradientDescent) run.optimizer()).stepSize())
                .toArray(StepSize[]::new);
        this.etas = runs.stream().mapToDouble(RunSetup::eta).toArray();
        this.radii = runs.stream().mapToDouble(RunSetup::radius).toArray();
        this.anyRadius = Arrays.stream(radii).anyMatch(Double::isFinite);
        this.shrinks = new double[width];
        this.factors = new double[width];
        this.squaredGradients = new double[width];
        this.squares = new double[width];
        this.alignments = new double[width];
        this.squaredNorms = new double[width];
        Arrays.fill(shrinks, 1);
    }

    /**
     * Sets the numbers for the gradients YᵀZ̄, and returns whether any run is scaled back into its ball.
     *
     * @param weighted Z̄Z̄ᵀY
     * @param products Z̄Mᵀ
     */
    boolean step(Lanes y, Lanes weighted, Lanes products) {
        weighted.dot(y, squaredGradients);
        steps++;
        for (int run = 0; run < etas.length; run++) {
            // Rounding can take a square that is found this way below zero.
            if (squaredGradients[run] < 0) {
                squaredGradients[run] = 0;
            }
            squares[run] += squaredGradients[run];
            factors[run] = -stepSizes[run].rate(etas[run], steps, squares[run]);
        }
        if (!anyRadius) {
            return false;
        }
        products.dot(y, alignments);
        boolean shrunk = false;
        for (int run = 0; run < etas.length; run++) {
            shrinks[run] = radii[run] < Double.POSITIVE_INFINITY ? project(run) : 1;
            factors[run] *= shrinks[run];
            shrunk |= shrinks[run] != 1;
        }
        return shrunk;
    }

    /** The factor that puts a run's stepped M in its ball. */
    private double project(int run) {
        double radius = radii[run];
        double squaredNorm =
                squaredNorms[run] + factors[run] * (factors[run] * squaredGradients[run] + 2 * alignments[run]);
        boolean inside = squaredNorm <= radius * radius;
        squaredNorms[run] = inside ? squaredNorm : radius * radius;
        return inside ? 1 : radius / Math.sqrt(squaredNorm);
    }

    /** Takes the norms afresh from weights with nothing pending, since their recursion alone would add its errors up. */
    void measure(PendingSum weights) {
        for (int run = weights.firstRun; run < weights.firstRun + weights.runs; run++) {
            if (radii[run] < Double.POSITIVE_INFINITY) {
                squaredNorms[run] = weights.squaredNorm(run);
            }
        }
    }
}
