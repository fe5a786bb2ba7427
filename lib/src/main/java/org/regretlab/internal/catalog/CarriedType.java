package org.regretlab.internal.catalog;

import java.io.Serializable;
import java.util.Optional;
import org.regretlab.api.Component;

/** A type that holds its code, as one from a Python file does, and so goes to the executors with the sweep. */
public interface CarriedType extends Component, Serializable {
    /** The code's hash is a parameter, so it is in every id, in {@code params} and in the manifest. */
    String SOURCE_HASH = "source_hash";

    /** Its file and line. */
    String place();

    /** Whether it stands beside a controller, which may have a helper that only looks like a type. */
    boolean mayBeHelper();

    /** What {@code plan} should say of a sweep that uses it. */
    default Optional<String> advice() {
        return Optional.empty();
    }
}
