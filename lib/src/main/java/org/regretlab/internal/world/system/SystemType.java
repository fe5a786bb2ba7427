package org.regretlab.internal.world.system;

import java.util.Optional;
import org.regretlab.api.Component;
import org.regretlab.api.DifferentiableDynamics;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Parameter;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;

/** A source of the matrices A and B. */
public interface SystemType extends Component {
    /** The initial state, which every system type declares. */
    Parameter X0 = Parameter.of("x0", Parameter.Kind.VECTOR, "the initial state")
            .orWords("zero", "gaussian")
            .byDefault("zero");

    LinearSystem create(Settings settings, Randomness random);

    /** The nonlinear equations of which A and B are the Jacobians at 0, if it has any. */
    default Optional<DifferentiableDynamics> equations(Settings settings) {
        return Optional.empty();
    }
}
