package org.regretlab.api;

import java.util.Set;

/** A value of {@code signal} that sees the time, the control and the disturbance apart, as a {@link SignalType} does not. */
public interface DynamicsType extends Component {
    /**
     * Fresh dynamics for one run, at t = 0. Every call for a scenario must give equal ones.
     *
     * @param problem the truth, whose A and B are the controllers' model
     * @throws InputException if the settings do not fit the problem
     */
    Dynamics start(Settings settings, Problem problem);

    /** Which of {@code LINEAR} and {@code TIME_INVARIANT} hold. {@link DifferentiableDynamics} show by their class. */
    default Set<Trait> traits(Settings settings) {
        return Set.of();
    }
}
