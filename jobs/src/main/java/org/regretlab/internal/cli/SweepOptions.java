package org.regretlab.internal.cli;

import java.io.InputStream;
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
        if (location != null) {
            return SweepReader.read(location, files, overrides, PythonOptions.catalog(command, files));
        }
        if (overrides.isEmpty()) {
            throw new ParameterException(command.commandLine(), "Missing required parameter: 'SWEEP'");
        }
        FileSource withEmptySweep = path -> path.equals(NO_FILE) ? InputStream.nullInputStream() : files.open(path);
        return SweepReader.read(NO_FILE, withEmptySweep, overrides, PythonOptions.catalog(command, files));
    }
}
