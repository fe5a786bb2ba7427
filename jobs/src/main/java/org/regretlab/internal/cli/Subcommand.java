package org.regretlab.internal.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command is given: the program's flags, and its two streams. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
abstract class Subcommand {
    @ParentCommand
    private Main main;

    @Spec
    CommandSpec spec;

    final boolean verbose() {
        return main.verbose();
    }

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For all else. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final void warn(String warning) {
        err().println("warning: " + warning);
    }
}
