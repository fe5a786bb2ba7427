package org.regretlab;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.python.PythonLoader;
import org.regretlab.internal.python.PythonRuntime;

/**
 * Python files whose controllers and other parts a {@link Sweep} may name, as with {@code --python}. Immutable. They are read and run when the
 * sweep is made, which then holds their text and takes it to the executors.
 */
public final class PythonFiles {
    private final List<String> locations;
    private final PythonRuntime runtime;

    private PythonFiles(List<String> locations, PythonRuntime runtime) {
        this.locations = locations;
        this.runtime = runtime;
    }

    /** Files of this machine. The interpreter is the one that PySpark would use, by the environment and the system properties. */
    public static PythonFiles of(Path... files) {
        return new PythonFiles(
                Stream.of(files).map(Path::toString).toList(),
                PythonRuntime.of(Duration.ofSeconds(PythonRuntime.DEFAULT_SECONDS)));
    }

    /**
     * The same files, with another limit than a minute on how long a step may take before its run fails.
     *
     * @throws InputException unless the limit is above zero
     */
    public PythonFiles timeout(Duration limit) {
        return new PythonFiles(locations, PythonRuntime.of(limit));
    }

    Catalog catalog() {
        return Catalog.load().with(new PythonLoader(FileSource.LOCAL, runtime).load(locations));
    }
}
