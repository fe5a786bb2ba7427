package org.regretlab.internal.learner;

/** Adam's moments for one run, with bias correction and ε outside the root. */
final class Adam {
    private static final double BETA1 = 0.9;
    private static final double BETA2 = 0.999;
    private static final double EPSILON = 1e-8;

    private final double eta;
    private final double[] first;
    private final double[] second;
    private double firstDecay = 1;
    private double secondDecay = 1;

    Adam(double eta, int size) {
        this.eta = eta;
        this.first = new double[size];
        this.second = new double[size];
    }

    void step(double[] gradient, double[] weights) {
        // Once a decay is below rounding it is dropped, before it becomes subnormal and slow.
        firstDecay = firstDecay < 1e-20 ? 0 : BETA1 * firstDecay;
        secondDecay = secondDecay < 1e-20 ? 0 : BETA2 * secondDecay;
        double rate = eta / (1 - firstDecay);
        double correction = 1 / (1 - secondDecay);
        // Three loops, because the JIT vectorises only short ones.
        for (int i = 0; i < first.length; i++) {
            first[i] = BETA1 * first[i] + (1 - BETA1) * gradient[i];
        }
        for (int i = 0; i < first.length; i++) {
            second[i] = BETA2 * second[i] + (1 - BETA2) * gradient[i] * gradient[i];
        }
        for (int i = 0; i < first.length; i++) {
            weights[i] -= rate * first[i] / (Math.sqrt(correction * second[i]) + EPSILON);
        }
    }
}
