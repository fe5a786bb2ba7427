package org.regretlab.internal.control.baseline;

import java.util.Arrays;
import org.regretlab.api.Controller;
import org.regretlab.api.Matrix;
import org.regretlab.api.OutputController;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.LinearMap;
import org.regretlab.internal.kernel.Vectors;

/** A gain on Kalman's estimate of the state: u = K s. With LQR's gain it is the linear quadratic Gaussian controller. */
public final class FilteredGain implements OutputController, GainPlayer {
    private final Matrix matrix;
    private final LinearMap gain;
    private final LinearMap output;
    private final LinearMap correction;
    private final LinearMap closedLoop;
    private final LinearMap b;
    private final double[] wanted;
    private final double[] predicted;
    private final double[] estimate;
    private final double[] innovation;

    private FilteredGain(Problem problem, Matrix gain) {
        this.matrix = gain;
        this.gain = new LinearMap(gain);
        this.output = new LinearMap(problem.outputMatrix());
        this.correction = new LinearMap(problem.kalmanGain());
        this.closedLoop = new LinearMap(problem.system().closedLoop(gain));
        this.b = new LinearMap(problem.system().b());
        this.wanted = new double[gain.rows()];
        this.predicted = new double[gain.columns()];
        this.estimate = new double[gain.columns()];
        this.innovation = new double[problem.outputs()];
    }

    /** The gain on the best estimate that the sensor allows, which may be the state itself. */
    public static Controller of(Problem problem, Matrix gain) {
        if (problem.seesState()) {
            return new FixedGain(gain);
        }
        return gain.norm() == 0 ? new Idle(gain) : new FilteredGain(problem, gain);
    }

    @Override
    public Matrix gain() {
        return matrix;
    }

    @Override
    public void act(double[] seen, double[] control) {
        output.apply(predicted, innovation);
        for (int i = 0; i < innovation.length; i++) {
            innovation[i] = seen[i] - innovation[i];
        }
        Vectors.copy(predicted, estimate);
        correction.applyAdd(innovation, estimate);
        gain.apply(estimate, control);
        closedLoop.apply(estimate, predicted);
        Vectors.copy(control, wanted);
    }

    @Override
    public void applied(double[] control) {
        if (!Arrays.equals(control, wanted)) {
            Vectors.addScaled(-1, control, wanted);
            Vectors.scale(-1, wanted);
            b.applyAdd(wanted, predicted);
        }
    }

    /** No estimate is needed for no control, and on an unstable model it could overflow. */
    private record Idle(Matrix gain) implements OutputController, GainPlayer {
        @Override
        public void act(double[] seen, double[] control) {
            Arrays.fill(control, 0);
        }
    }
}
