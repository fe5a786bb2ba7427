package org.regretlab.internal.control.baseline;

import java.util.List;
import java.util.stream.Stream;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Riccati;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.world.Limits;

/**
 * LQR's solution for a problem, as the controllers that add a feedforward term to it need it. Were the disturbances known, the
 * best control would be u_t = K x_t − D Σ_i (Fᵀ)^i P w_{t+i}, and to play u_t + z instead would cost zᵀS z more.
 *
 * @param value P, the cost to go
 * @param gain K
 * @param closedLoop F = A + B K
 * @param curvature S = R + BᵀP B
 * @param push D = S⁻¹Bᵀ
 */
record Regulator(Matrix value, Matrix gain, Matrix closedLoop, Matrix curvature, Matrix push) {
    /**
     * For the controller of this name.
     *
     * @throws InputException if the cost is not quadratic, or there is no LQR gain
     */
    static Regulator of(String name, Problem problem) {
        if (!problem.quadraticCost()) {
            throw new InputException(name + " is derived for a quadratic cost, and would ignore this one: use the cost"
                    + " quadratic or varying, or another controller, such as lqr or gpc");
        }
        Matrix gain = problem.lqrGain();
        Matrix a = problem.system().a();
        Matrix b = problem.system().b();
        return problem.shared("regulator", Regulator.class, () -> {
            Matrix p = Riccati.solve(a, b, problem.stateWeight(), problem.controlWeight())
                    .x();
            Matrix s = problem.controlWeight().plus(Symmetric.congruence(p, b));
            return new Regulator(p, gain, a.plus(b.times(gain)), s, Decompositions.solve(s, b.transpose()));
        });
    }

    /** The blocks −D (Fᵀ)^i E for i below a count, side by side. */
    Matrix feedforward(Matrix e, int count) {
        List<Matrix> blocks = Stream.iterate(push.times(-1), row -> row.times(closedLoop.transpose()))
                .limit(count)
                .map(row -> row.times(e))
                .toList();
        int d = e.columns();
        return Matrix.generate(
                push.rows(), count * d, (i, j) -> blocks.get(j / d).get(i, j % d));
    }

    /**
     * Refuses a controller whose matrix would be too large.
     *
     * @param remedy names what to lower
     */
    static void requireRoom(String name, double entries, String remedy) {
        if (entries > Limits.PARAMETERS) {
            throw new InputException(name + " would hold " + Numbers.grouped((long) entries)
                    + " gains, and the limit is " + Numbers.grouped(Limits.PARAMETERS) + ": " + remedy);
        }
    }
}
