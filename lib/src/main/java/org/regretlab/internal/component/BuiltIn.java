package org.regretlab.internal.component;

import java.util.List;
import org.regretlab.api.Component;
import org.regretlab.api.Parameter;

/** A built-in type of any kind, which says once what it is called and what it takes. */
public abstract class BuiltIn implements Component {
    private final String name;
    private final String summary;
    private final List<Parameter> parameters;

    protected BuiltIn(String name, String summary, Parameter... parameters) {
        this.name = name;
        this.summary = summary;
        this.parameters = List.of(parameters);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String summary() {
        return summary;
    }

    @Override
    public final List<Parameter> parameters() {
        return parameters;
    }
}
