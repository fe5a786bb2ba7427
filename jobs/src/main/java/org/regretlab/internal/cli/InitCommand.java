package org.regretlab.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.regretlab.api.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a commented sweep file to start from.")
final class InitCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Where to write it: sweep.yaml by default, or - for standard output.")
    private Path file = Path.of("sweep.yaml");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        String starter;
        try (InputStream in = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            starter = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        if (file.toString().equals("-")) {
            spec.commandLine().getOut().print(starter);
            return ExitCode.DONE;
        }
        Path target = Files.isDirectory(file) ? file.resolve("sweep.yaml") : file;
        try {
            Path folder = target.toAbsolutePath().getParent();
            if (folder != null && Files.notExists(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(target, starter, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(target + " exists, and was left as it is. Name a new file: regretlab init FILE");
        } catch (IOException e) {
            throw new InputException(
                    "Cannot write " + target + " (" + e + "). Name a file in a folder that you can write to");
        }
        spec.commandLine()
                .getOut()
                .println("Wrote " + target + ". Check it with `regretlab plan`, then `regretlab run` it.");
        return ExitCode.DONE;
    }
}
