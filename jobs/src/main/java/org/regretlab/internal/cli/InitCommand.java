package org.regretlab.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.regretlab.api.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented sweep file to start from.")
final class InitCommand extends Subcommand implements Callable<Integer> {
    private static final String SWEEP = "sweep.yaml";
    private static final String CONTROLLER = "controller.py";

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Where to write it: sweep.yaml by default, or - for standard output.")
    private Path file = Path.of(SWEEP);

    @Option(
            names = "--python",
            description = "Write a controller in Python that learns, and a sweep file for it. FILE may name either.")
    private boolean python;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = out();
        if (file.toString().equals("-")) {
            if (python) {
                throw new InputException("init --python writes two files, so it cannot print them. Name a folder");
            }
            out.print(starter("starter.yaml"));
            return ExitCode.DONE;
        }
        Path target = Files.isDirectory(file) ? file.resolve(SWEEP) : file;
        if (!python) {
            write(target, starter("starter.yaml"));
            out.println("Wrote " + target + ". Check it with `regretlab plan`, then `regretlab run` it.");
            return ExitCode.DONE;
        }
        boolean namesController = target.toString().endsWith(".py");
        Path sweep = namesController ? target.resolveSibling(SWEEP) : target;
        Path controller = namesController ? target : target.resolveSibling(CONTROLLER);
        if (Files.exists(controller, LinkOption.NOFOLLOW_LINKS)) {
            throw exists(controller);
        }
        write(sweep, starter("starter-python.yaml"));
        write(controller, starter(CONTROLLER));
        out.println("Wrote " + controller + " and " + sweep + ". Run them with `regretlab run " + sweep + " --python "
                + controller + "`.");
        return ExitCode.DONE;
    }

    private static String starter(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(InitCommand.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static void write(Path target, String text) {
        try {
            Path folder = target.toAbsolutePath().getParent();
            if (folder != null && Files.notExists(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(target, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw exists(target);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot write " + target + " (" + e + "). Name a file in a folder that you can write to");
        }
    }

    private static InputException exists(Path target) {
        return new InputException(target + " exists, and was left as it is. Name a new file: regretlab init FILE");
    }
}
