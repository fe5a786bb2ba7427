package org.regretlab.internal.learner;

import java.util.Arrays;
import java.util.List;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.features.FeatureMap;
import org.regretlab.internal.learner.update.Optimizer;
import org.regretlab.internal.learner.update.ProjectedWeights;
import org.regretlab.internal.learner.update.RunSetup;

/**
 * Estimates the gradient from nothing but the costs that were paid. Shake the weights in a random direction: if costs then
 * come out above their usual level, that direction is uphill. This is the estimator of Gradu, Hallman and Hazan,
 * <i>Non-Stochastic Control with Bandit Feedback</i> (2020), with a baseline, and with draws that are held.
 *
 * <p>Every {@code hold} steps a run draws an ε from the unit sphere of its N weights, and plays (M + δε) f_t. A cost is put down
 * to each draw that was in force in the last H steps: g_t = (N/δ)(c_t − b_t) Σ ε, where b_t is the mean of the costs before the
 * oldest of them. The optimizer gets each hold's sum of g_t. Within a hold the effects of one draw add up, while the noise of
 * the costs averages out; with a new draw at each step, as published, the noise drowns them.
 */
final class BanditGradient implements GradientEstimator {
    private final Kernels kernels = Kernels.create();
    private final RunGroup group;
    private final Run[] runs;

    /** e_t, which the caller sets before each step. It has one lane if all runs share it. */
    private final Lanes innovation;

    private final double[] seen;
    private int t;

    BanditGradient(Problem problem, RunGroup group, List<RunSetup> setups, Lanes innovation) {
        this.group = group;
        this.innovation = innovation;
        this.seen = new double[innovation.columns];
        this.runs = setups.stream().map(setup -> new Run(setup, problem)).toArray(Run[]::new);
    }

    /** The most draws that are in force in {@code delay} steps. */
    static int drawsInView(Settings settings) {
        return 1 - Math.floorDiv(1 - settings.integer(BanditType.DELAY), settings.integer(BanditType.HOLD));
    }

    @Override
    public void play(Lanes control) {
        for (int run = 0; run < runs.length; run++) {
            if (group.isPlaying(run)) {
                innovation.read(innovation.width == 1 ? 0 : run, seen);
                Block played = runs[run].play();
                control.write(run, 0, played.columns, played.data, played.at(0), 1);
            }
        }
    }

    @Override
    public void learn(Cost cost, double[] paid) {
        for (int run = 0; run < runs.length; run++) {
            if (group.isPlaying(run)) {
                runs[run].learn(paid[run]);
            }
        }
        t++;
    }

    @Override
    public Matrix weights(int run) {
        return runs[run].weights.entries.toMatrix();
    }

    @Override
    public void close() {
        for (Run run : runs) {
            run.map.close();
            run.weights.close();
        }
    }

    private final class Run implements Optimizer.Gradient {
        private final double delta;
        private final int delay;
        private final int hold;
        private final Randomness random;
        private final FeatureMap map;
        private final ProjectedWeights weights;
        private final Block features;
        private final Block shaken;
        private final Block control;
        private final Block gradient;

        /** Rings over the latest draws: ε, the mean cost before it, and this hold's sum of the c_t − b_t put down to it. */
        private final Block[] draws;

        private final double[] baselines;
        private final double[] blame;
        private double total;

        Run(RunSetup setup, Problem problem) {
            int n = problem.system().controls();
            this.delta = setup.settings().number(BanditType.DELTA);
            this.delay = setup.settings().integer(BanditType.DELAY);
            this.hold = setup.settings().integer(BanditType.HOLD);
            this.random = problem.randomness("bandit");
            this.map = setup.maps().get();
            this.weights = new ProjectedWeights(setup, problem);
            this.features = new Block(1, setup.size());
            this.shaken = new Block(n, setup.size());
            this.control = new Block(1, n);
            this.gradient = new Block(n, setup.size());
            this.draws = new Block[drawsInView(setup.settings())];
            Arrays.setAll(draws, i -> new Block(n, setup.size()));
            this.baselines = new double[draws.length];
            this.blame = new double[draws.length];
        }

        Block play() {
            if (t % hold == 0) {
                draw(t / hold % draws.length);
            }
            map.next(seen, features.data, features.at(0));
            shaken.dotRows(kernels, shaken.rows, features, 0, control, 0);
            return control;
        }

        private void draw(int slot) {
            Block draw = draws[slot];
            for (int i = 0; i < draw.rows; i++) {
                for (int j = 0; j < draw.columns; j++) {
                    draw.set(i, j, random.gaussian());
                }
            }
            draw.scale(kernels, 1 / Math.sqrt(draw.dot(kernels, draw)));
            System.arraycopy(weights.entries.data, 0, shaken.data, 0, shaken.data.length);
            shaken.combine(kernels, delta, draw, 1);
            baselines[slot] = total / t;
        }

        void learn(double paid) {
            total += paid;
            int oldest = (t - delay + 1) / hold;
            if (oldest <= 0) {
                return; // No cost came before the first draw.
            }
            double excess = paid - baselines[oldest % draws.length];
            for (int draw = oldest; draw <= t / hold; draw++) {
                blame[draw % draws.length] += excess;
            }
            if ((t + 1) % hold == 0) {
                weights.step(this);
                Arrays.fill(blame, 0);
            }
        }

        @Override
        public Block entries() {
            gradient.clear();
            for (int slot = 0; slot < draws.length; slot++) {
                gradient.combine(kernels, blame[slot] * gradient.rows * gradient.columns / delta, draws[slot], 1);
            }
            return gradient;
        }
    }
}
