package org.regretlab.internal.hindsight;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.regretlab.api.Matrix;
import org.regretlab.api.QuadraticCost;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;

/** The least total cost over policies u_t = K₀x_t + D_t θ, by writing every state as an affine function of θ. */
final class DenseLeastSquares {
    private final Matrix hessian;
    private final Matrix slope;
    private final double constant;

    DenseLeastSquares(Lab lab, IntFunction<Matrix> design) {
        Scenario scenario = lab.scenario();
        Matrix w = lab.disturbances();
        int size = design.apply(0).columns();
        int d = w.columns();
        Function<double[], Matrix> inLastColumn =
                vector -> Matrix.generate(d, size + 1, (i, j) -> j == size ? vector[i] : 0);
        Matrix x = inLastColumn.apply(scenario.parts().initialState().toArray());
        Matrix form = Matrix.zeros(size + 1, size + 1);
        for (int t = 0; t < w.rows(); t++) {
            Matrix offset = design.apply(t);
            Matrix u = scenario.stabilizer()
                    .times(x)
                    .plus(Matrix.generate(offset.rows(), size + 1, (i, j) -> j == size ? 0 : offset.get(i, j)));
            QuadraticCost cost = (QuadraticCost) scenario.costs().at(t);
            form = form.plus(
                            x.transpose().times(scenario.stateWeight()).times(x).times(cost.stateScale()))
                    .plus(u.transpose().times(scenario.controlWeight()).times(u).times(cost.controlScale()));
            x = scenario.system()
                    .a()
                    .times(x)
                    .plus(scenario.system().b().times(u))
                    .plus(inLastColumn.apply(w.block(t, 0, 1, d).toArray()));
        }
        hessian = form.block(0, 0, size, size);
        slope = form.block(0, size, size, 1);
        constant = form.get(size, size);
    }

    /** The minimum over ‖θ‖ ≤ radius, by bisecting on the ridge. */
    double minimum(double radius) {
        double low = 1e-12;
        double high = 1e12;
        for (int i = 0; i < 100 && Double.isFinite(radius); i++) {
            double middle = Math.sqrt(low * high);
            if (solution(middle).norm() > radius) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Matrix theta = solution(low);
        return constant
                + theta.transpose()
                        .times(slope.times(2).plus(hessian.times(theta)))
                        .get(0, 0);
    }

    private Matrix solution(double ridge) {
        return Decompositions.solve(hessian.plus(Matrix.identity(hessian.rows()).times(ridge)), slope)
                .times(-1);
    }
}
