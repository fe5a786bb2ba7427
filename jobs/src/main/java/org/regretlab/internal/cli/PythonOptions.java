package org.regretlab.internal.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.python.PythonLoader;
import org.regretlab.internal.python.PythonRuntime;
import org.regretlab.internal.text.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code --python} and its time limit. Like {@code --jars}, they may stand before any command or after it. */
final class PythonOptions {
    private static final String MIXIN = "python";
    private static final String FLAG = "--python";

    @Option(
            names = FLAG,
            paramLabel = "FILE",
            split = ",",
            description = "Add the controllers and other parts of a Python file. May be repeated.")
    private List<String> locations = new ArrayList<>();

    @Option(
            names = "--python-timeout",
            paramLabel = "SECONDS",
            description =
                    "Fail a run when a step in Python takes longer; " + PythonRuntime.DEFAULT_SECONDS + " by default.")
    private @Nullable Double seconds;

    /** Gives the options to the program, and to each command that has no {@code --python} of its own. */
    static CommandLine addTo(CommandLine program) {
        Stream.concat(Stream.of(program), program.getSubcommands().values().stream())
                .filter(command -> command.getCommandSpec().findOption(FLAG) == null)
                .forEach(command -> command.addMixin(MIXIN, new PythonOptions()));
        return program;
    }

    /** Whether the command has any Python file. */
    static boolean given(CommandSpec command) {
        return of(command).stream().anyMatch(options -> !options.locations.isEmpty());
    }

    private static List<PythonOptions> of(CommandSpec command) {
        return Stream.of(command.parent(), command)
                .map(spec -> (PythonOptions)
                        Objects.requireNonNull(spec.mixins().get(MIXIN)).userObject())
                .toList();
    }

    /** The types that a command may use: the built-in ones, those of plugins, and those of the Python files. */
    static Catalog catalog(CommandSpec command, FileSource files) {
        List<String> locations = new ArrayList<>();
        double limit = PythonRuntime.DEFAULT_SECONDS;
        for (PythonOptions options : of(command)) {
            locations.addAll(options.locations);
            limit = Objects.requireNonNullElse(options.seconds, limit);
        }
        if (!(limit > 0)) {
            throw new InputException("--python-timeout must be above 0 seconds, not " + Numbers.exact(limit));
        }
        if (locations.contains("")) {
            throw new InputException("--python needs the name of a file, as in --python mine.py");
        }
        PythonRuntime runtime = PythonRuntime.of(Duration.ofMillis((long) Math.ceil(1000 * limit)));
        return Catalog.load().with(new PythonLoader(files, runtime).load(locations));
    }
}
