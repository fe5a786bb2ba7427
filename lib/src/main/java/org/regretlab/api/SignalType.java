package org.regretlab.api;

/** A family of true dynamics, which may differ from the linear model that controllers know. */
public interface SignalType extends Component {
    /**
     * Does the work that a scenario's runs share.
     *
     * @throws InputException if the signal cannot be used with this system
     */
    Signal create(Settings settings, LinearSystem system);
}
