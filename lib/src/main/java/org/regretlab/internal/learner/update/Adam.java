package org.regretlab.internal.learner.update;

import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.kernel.Block;

/** Adam, with bias correction and ε outside the root. */
final class Adam extends BuiltIn implements OptimizerType {
    private static final double BETA1 = 0.9;
    private static final double BETA2 = 0.999;
    private static final double EPSILON = 1e-8;

    Adam() {
        super("adam", "Adam, with a step of about eta in each weight");
    }

    @Override
    public Optimizer start(Settings settings, Problem problem, int features) {
        return new Moments(settings.number("eta"), new Block(problem.system().controls(), features).data.length);
    }

    private static final class Moments implements Optimizer {
        private final double eta;
        private final double[] first;
        private final double[] second;
        private double firstDecay = 1;
        private double secondDecay = 1;

        Moments(double eta, int size) {
            this.eta = eta;
            this.first = new double[size];
            this.second = new double[size];
        }

        @Override
        public void step(Block weights, Gradient gradient) {
            step(gradient.entries().data, weights.data);
        }

        private void step(double[] slopes, double[] weights) {
            // Once a decay is below rounding it is dropped, before it becomes subnormal and slow.
            firstDecay = firstDecay < 1e-20 ? 0 : BETA1 * firstDecay;
            secondDecay = secondDecay < 1e-20 ? 0 : BETA2 * secondDecay;
            double rate = eta / (1 - firstDecay);
            double correction = 1 / (1 - secondDecay);
            // Three loops, because the JIT vectorises only short ones.
            for (int i = 0; i < first.length; i++) {
                first[i] = BETA1 * first[i] + (1 - BETA1) * slopes[i];
            }
            for (int i = 0; i < first.length; i++) {
                second[i] = BETA2 * second[i] + (1 - BETA2) * slopes[i] * slopes[i];
            }
            for (int i = 0; i < first.length; i++) {
                weights[i] -= rate * first[i] / (Math.sqrt(correction * second[i]) + EPSILON);
            }
        }
    }
}
