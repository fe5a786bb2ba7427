import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealVector;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.regretlab.api.Controller;
import org.regretlab.api.Cost;

/**
 * Online Spectral Control as Algorithm 1 of its paper states it, for a stable x' = A x + B u + w, with no short cut: step t
 * takes time in proportion to t. A test holds regretlab's {@code osc} with {@code optimizer: ogd} to it.
 */
// It compiles in any folder, and has the paper's M and m.
@SuppressWarnings({"DefaultPackage", "InconsistentCapitalization"})
public final class PlainOsc implements Controller {
    private final RealMatrix A;
    private final RealMatrix B;
    private final double eta;
    private final double radius;
    private final List<RealVector> filters = new ArrayList<>(); // σ_i^¼ φ_i
    private final List<RealVector> w = new ArrayList<>(); // x_0, w_0, …, w_{t−1}
    private final List<RealVector> f = new ArrayList<>(); // f_0, …, f_t
    private RealMatrix M; // [M_1 … M_h]

    public PlainOsc(double[][] A, double[][] B, double gamma, int m, int h, double eta, double radius) {
        this.A = createRealMatrix(A);
        this.B = createRealMatrix(B);
        this.eta = eta;
        this.radius = radius;
        this.M = createRealMatrix(B[0].length, h * A.length);
        RealMatrix H = createRealMatrix(m, m);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                H.setEntry(i, j, Math.pow(1 - gamma, i + j + 1) / (i + j + 1));
            }
        }
        EigenDecomposition top = new EigenDecomposition(H);
        for (int i = 0; i < h; i++) {
            filters.add(top.getEigenvector(i).mapMultiply(Math.pow(top.getRealEigenvalue(i), 0.25)));
        }
    }

    /** u_t = Σ_i σ_i^¼ M_i [w_{t−1} … w_{t−m}] φ_i = M f_t. */
    @Override
    public void act(double[] x, double[] lastDisturbance, double[] u) {
        w.add(createRealVector(lastDisturbance));
        RealVector features = createRealVector(new double[0]);
        for (RealVector filter : filters) {
            RealVector sum = createRealVector(new double[x.length]);
            for (int lag = 0; lag < Math.min(filter.getDimension(), w.size()); lag++) {
                sum = sum.combine(1, filter.getEntry(lag), w.get(w.size() - 1 - lag));
            }
            features = features.append(sum);
        }
        f.add(features);
        System.arraycopy(M.operate(features).toArray(), 0, u, 0, u.length);
    }

    /** M ← Π[M − η ∇ℓ_t(M)], where ℓ_t(M) is what c_t would charge had M been played from the start. */
    @Override
    public void learn(Cost c) {
        int t = f.size() - 1;
        RealVector x = w.get(0);
        for (int s = 0; s < t; s++) {
            x = A.operate(x).add(B.operate(M.operate(f.get(s)))).add(w.get(s + 1));
        }
        double[] inX = new double[B.getRowDimension()];
        double[] inU = new double[B.getColumnDimension()];
        c.gradient(x.toArray(), M.operate(f.get(t)).toArray(), inX, inU);

        // The control M f_s has reached x_t through A^(t−1−s) B.
        RealMatrix gradient = createRealVector(inU).outerProduct(f.get(t));
        RealVector back = createRealVector(inX);
        for (int s = t - 1; s >= 0; s--) {
            gradient = gradient.add(B.preMultiply(back).outerProduct(f.get(s)));
            back = A.preMultiply(back);
        }
        M = M.subtract(gradient.scalarMultiply(eta));
        M = M.scalarMultiply(Math.min(1, radius / M.getFrobeniusNorm()));
    }
}
