package org.regretlab.internal.python;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.regretlab.api.Component;
import org.regretlab.api.Parameter;

/** A class of a Python file, as a type of its kind. Unlike other types it holds its code. */
public interface PythonType extends Component, Serializable {
    PythonPart part();

    /** What {@code plan} should say of a sweep that uses it. */
    default Optional<String> advice() {
        return Optional.empty();
    }

    @Override
    default String name() {
        return part().name;
    }

    @Override
    default String summary() {
        return part().summary;
    }

    @Override
    default List<Parameter> parameters() {
        return part().parameters();
    }
}
