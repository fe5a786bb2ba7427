package org.regretlab.internal.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Picocli's own help command declares {@code --help}, which clashes with the one that every command inherits. */
@Command(name = "help", description = "Show the help of a command.")
final class HelpCommand extends Subcommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
    private String name = "";

    @Override
    public void run() {
        CommandLine main = spec.parent().commandLine();
        main.getSubcommands().getOrDefault(name, main).usage(main.getOut());
    }
}
