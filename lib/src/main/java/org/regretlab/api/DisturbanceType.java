package org.regretlab.api;

/** A family of disturbances. */
public interface DisturbanceType extends Component {
    /**
     * The rule for one scenario. It must not ask the problem for its disturbance bound.
     *
     * @throws InputException if the settings do not fit the problem
     */
    Disturbance create(Settings settings, Problem problem);
}
