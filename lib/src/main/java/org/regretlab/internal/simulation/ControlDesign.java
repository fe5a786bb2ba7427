package org.regretlab.internal.simulation;

import java.util.List;
import java.util.Optional;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Settings;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.control.Kalman;
import org.regretlab.internal.control.Lqr;
import org.regretlab.internal.control.stabilizer.StabilizerType;
import org.regretlab.internal.linalg.Symmetric;
import org.regretlab.internal.world.cost.Costs;

/**
 * A system, true or modelled, with the sensor, the cost's weights and the stabiliser that they give. Scenarios that differ
 * in signal, disturbance or horizon share it, and so share all that is derived from it.
 */
final class ControlDesign {
    private static final Cache DESIGNS = new Cache(32);
    private static final Cache WEIGHTS = new Cache(16);

    /** What a design needs of a sensor. */
    record Outputs(Matrix c, Matrix noise) {}

    final LinearSystem system;

    /** Empty where the state is seen. */
    final Optional<Outputs> outputs;

    final Matrix outputWeight;
    final Matrix stateWeight;
    final Matrix controlWeight;
    final Matrix stabilizer;
    final Cache derived = new Cache(64);

    private final boolean stabilizedByLqr;

    private ControlDesign(
            LinearSystem system, Optional<Outputs> outputs, Matrix q, Matrix r, Choice<StabilizerType> choice) {
        this.system = system;
        this.outputs = outputs;
        this.outputWeight = q;
        this.stateWeight = outputs.map(seen -> Symmetric.part(Symmetric.congruence(q, seen.c)))
                .orElse(q);
        this.controlWeight = r;
        this.stabilizedByLqr = choice.type().name().equals("lqr");
        this.stabilizer = Scenario.under(
                "stabilizer", () -> choice.type().rule().gain(choice.settings(), system, stateWeight, controlWeight));
    }

    static ControlDesign of(
            LinearSystem system, Optional<Outputs> outputs, Settings cost, Choice<StabilizerType> stabilizer) {
        Matrix q = outputs.map(seen -> outputWeight(cost, seen.c)).orElseGet(() -> weight(cost, "Q", system.states()));
        Matrix r = weight(cost, "R", system.controls());
        return DESIGNS.get(
                List.of(system, outputs, q, r, stabilizer),
                ControlDesign.class,
                () -> new ControlDesign(system, outputs, q, r, stabilizer));
    }

    Matrix lqrGain() {
        return stabilizedByLqr
                ? stabilizer
                : derived.get("lqr", Matrix.class, () -> Lqr.gain(system, stateWeight, controlWeight));
    }

    Matrix kalmanGain() {
        return derived.get(
                "kalman",
                Matrix.class,
                () -> outputs.map(seen -> Kalman.gain(system.a(), seen.c, seen.noise))
                        .orElseGet(() -> Matrix.identity(system.states())));
    }

    private static Matrix outputWeight(Settings cost, Matrix c) {
        int size = c.rows();
        if (cost.asMap().get("Q") instanceof Matrix q && (q.rows() != size || q.columns() != size)) {
            throw new InputException(
                    "cost.Q",
                    "Q is " + q.shape() + ", but under a sensor the cost is charged on the outputs, and C is "
                            + c.shape() + ": give a " + size + "x" + size
                            + " matrix, or one number for a multiple of the identity");
        }
        return weight(cost, "Q", size);
    }

    private static Matrix weight(Settings settings, String key, int size) {
        return WEIGHTS.get(
                List.of(settings, key, size),
                Matrix.class,
                () -> Scenario.under("cost", () -> Costs.weight(settings, key, size)));
    }
}
