package org.regretlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.filter.SpectralFilters;
import org.regretlab.internal.simulation.Lab;

class OscTest {
    private final Lab lab = Lab.random(4, 2, 300, 5);
    private final LinearSystem system = lab.scenario().system();

    @Test
    void paysInOnesOwnLoopWhatItPaysInASweep() {
        Osc osc = Osc.builder(system.a(), system.b())
                .stabilizer(lab.scenario().lqrGain())
                .gamma(0.2)
                .m(12)
                .h(4)
                .eta(0.01)
                .radius(0.05)
                .optimizer("adam")
                .build();
        Matrix w = lab.disturbances();
        Matrix x = Matrix.column(lab.scenario().parts().initialState().toArray());
        double total = 0;
        for (int t = 0; t < w.rows(); t++) {
            Matrix u = Matrix.column(osc.act(x.toArray()));
            total += x.norm() * x.norm() + u.norm() * u.norm();
            osc.learn();
            x = system.a()
                    .times(x)
                    .plus(system.b().times(u))
                    .plus(w.block(t, 0, 1, 4).transpose());
        }
        assertThat(total)
                .isCloseTo(
                        lab.stabilizer("lqr")
                                .total(
                                        "osc",
                                        "gamma",
                                        0.2,
                                        "m",
                                        12,
                                        "h",
                                        4,
                                        "eta",
                                        0.01,
                                        "radius",
                                        0.05,
                                        "optimizer",
                                        "adam"),
                        withinPercentage(1e-7));
    }

    @Test
    void theWeightsAreThoseThatArePlayed() {
        int m = 6;
        SpectralFilters filters = SpectralFilters.hankel(0.2, m, 2);
        Osc osc = Osc.builder(system.a(), system.b()).gamma(0.2).m(m).h(2).build();
        assertThat(osc.weights()).isEqualTo(Matrix.zeros(2, 2 * 4));

        Matrix w = lab.disturbances();
        Matrix x = Matrix.zeros(4, 1);
        for (int t = 0; t < 40; t++) {
            double[] features = new double[2 * 4];
            for (int k = 0; k < features.length; k++) {
                for (int lag = 0; lag < Math.min(m, t); lag++) {
                    features[k] +=
                            Math.pow(filters.sigma(k / 4), 0.25) * filters.phi(k / 4)[lag] * w.get(t - 1 - lag, k % 4);
                }
            }
            Matrix expected = osc.weights().times(Matrix.column(features));
            Matrix u = Matrix.column(osc.act(x.toArray()));
            assertThat(u.minus(expected).norm()).isLessThan(1e-10);
            osc.learn();
            x = system.a()
                    .times(x)
                    .plus(system.b().times(u))
                    .plus(w.block(t, 0, 1, 4).transpose());
        }
        assertThat(osc.weights().norm()).isGreaterThan(0.01);
    }

    @Test
    void misuseIsNamed() {
        Osc.Builder builder = Osc.builder(system.a(), system.b());
        assertThatThrownBy(() -> builder.gamma(1.5)).hasMessageContaining("in (0, 1)");
        assertThatThrownBy(() -> builder.optimizer("sgd")).hasMessageContaining("adagrad-norm");
        assertThatThrownBy(Osc.builder(system.a(), system.b().transpose())::build)
                .hasMessageContaining("transposed");
        Osc osc = builder.build();
        assertThatThrownBy(osc::learn).hasMessageContaining("Call act");
        assertThatThrownBy(() -> osc.act(new double[3])).hasMessageContaining("3 entries");
        osc.act(new double[4]);
        assertThatThrownBy(() -> osc.act(new double[4])).hasMessageContaining("Call learn");
    }
}
