package org.regretlab.api;

import java.util.List;

/**
 * A type that a sweep file can name. Implementations hold no state. A jar adds one by listing it for {@link
 * java.util.ServiceLoader} under {@link ControllerType}, {@link DynamicsType}, {@link SignalType}, {@link DisturbanceType} or
 * {@link CostType}.
 */
public interface Component {
    /** The lower-case name in sweep files. */
    String name();

    /** One line for {@code regretlab list}. */
    default String summary() {
        return "";
    }

    default List<Parameter> parameters() {
        return List.of();
    }
}
