package org.regretlab.internal.python;

import java.util.List;
import org.regretlab.api.Parameter;
import org.regretlab.internal.catalog.CarriedType;

/** A class of a Python file, as a type of its kind. */
interface PythonType extends CarriedType {
    PythonPart part();

    @Override
    default String place() {
        return part().place;
    }

    @Override
    default boolean mayBeHelper() {
        return part().flags.contains("helper");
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
