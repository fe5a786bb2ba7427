package org.regretlab.internal.cli;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.FileSource;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.read.SweepReader;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The sweep file and its overrides, as a mixin for the commands that take them. */
final class SweepOptions {
    private static final String NO_FILE = "sweep";

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "SWEEP",
            description = "The sweep file, in YAML or JSON. Without one, --set gives all the keys.")
    private @Nullable String location;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Override a key of the file with a YAML value, as in --set 'controllers[0].h=[4, 8]'.")
    private List<String> overrides = new ArrayList<>();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    Grid read(FileSource files) {
        return read(files, "");
    }

    /** Without a file, the sweep has this text. */
    Grid read(FileSource files, String byDefault) {
        if (location != null) {
            return SweepReader.read(location, files, overrides, PythonOptions.catalog(command, files));
        }
        if (overrides.isEmpty() && byDefault.isEmpty()) {
            throw new ParameterException(command.commandLine(), "Missing required parameter: 'SWEEP'");
        }
        FileSource withEmptySweep = path -> path.equals(NO_FILE)
                ? new ByteArrayInputStream(byDefault.getBytes(StandardCharsets.UTF_8))
                : files.open(path);
        return SweepReader.read(NO_FILE, withEmptySweep, overrides, PythonOptions.catalog(command, files));
    }
}
