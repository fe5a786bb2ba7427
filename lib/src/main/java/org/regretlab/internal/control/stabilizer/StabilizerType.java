package org.regretlab.internal.control.stabilizer;

import java.util.List;
import org.regretlab.api.Component;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;

/** A way to choose K₀, the gain that the learners build on. */
public record StabilizerType(String name, String summary, List<Parameter> parameters, Rule rule) implements Component {
    @FunctionalInterface
    public interface Rule {
        /**
         * K₀ for a system and the cost's weights.
         *
         * @throws InputException if there is no such gain
         */
        Matrix gain(Settings settings, LinearSystem system, Matrix stateWeight, Matrix controlWeight);
    }
}
