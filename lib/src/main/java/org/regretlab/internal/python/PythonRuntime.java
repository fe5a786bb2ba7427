package org.regretlab.internal.python;

import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;

/**
 * How Python is run. None of it is part of a run's id.
 *
 * @param interpreter this JVM's
 * @param executors what other JVMs are to use
 * @param stepLimit how long {@code learn} and the next {@code act} may take together
 */
public record PythonRuntime(String interpreter, Executors executors, Duration stepLimit) implements Serializable {
    public static final int DEFAULT_SECONDS = 60;

    static final String VARIABLE = "PYSPARK_PYTHON";

    private static final String THIS_JVM = UUID.randomUUID().toString();

    /**
     * The executors' interpreter.
     *
     * @param fixed whether it also holds for one whose own environment names another
     * @param driver tells the driver's JVM, whose own tasks keep the driver's interpreter
     */
    record Executors(String interpreter, boolean fixed, String driver) implements Serializable {}

    public PythonRuntime {
        if (stepLimit.isNegative() || stepLimit.isZero()) {
            throw new InputException("The time limit of a step in Python must be above 0");
        }
    }

    PythonRuntime(String interpreter, Duration stepLimit) {
        this(interpreter, new Executors(interpreter, false, THIS_JVM), stepLimit);
    }

    /** With the interpreters that PySpark would use. spark-submit hands its settings over as system properties. */
    public static PythonRuntime of(Duration stepLimit) {
        return of(System::getProperty, System::getenv, stepLimit);
    }

    static PythonRuntime of(
            Function<String, @Nullable String> settings,
            Function<String, @Nullable String> environment,
            Duration stepLimit) {
        Optional<String> set = named(settings.apply("spark.pyspark.python"));
        String shared = set.or(() -> named(environment.apply(VARIABLE))).orElse("python3");
        String driver = named(settings.apply("spark.pyspark.driver.python"))
                .or(() -> set)
                .or(() -> named(environment.apply("PYSPARK_DRIVER_PYTHON")))
                .orElse(shared);
        return new PythonRuntime(driver, new Executors(shared, set.isPresent(), THIS_JVM), stepLimit);
    }

    /** For starting, imports and {@code __init__}, which a short limit on steps should not cut off. */
    Duration setUpLimit() {
        Duration least = Duration.ofSeconds(DEFAULT_SECONDS);
        return stepLimit.compareTo(least) > 0 ? stepLimit : least;
    }

    /** Many name Jupyter or IPython for the driver, to have pyspark open it. Neither runs a worker. */
    private static Optional<String> named(@Nullable String name) {
        return Optional.ofNullable(name)
                .filter(given -> !given.isBlank() && !given.matches("(.*/)?(jupyter|ipython)[^/]*"));
    }

    private Object readResolve() {
        Optional<String> own = executors.fixed ? Optional.empty() : named(System.getenv(VARIABLE));
        return executors.driver.equals(THIS_JVM)
                ? this
                : new PythonRuntime(own.orElse(executors.interpreter), executors, stepLimit);
    }
}
