package org.regretlab.internal.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.regretlab.api.InputException;
import org.regretlab.internal.engine.YarnAttempt;
import org.regretlab.internal.table.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point. Picocli loads every command's class at the start, and most commands run with no Spark on the class
 * path, so a command's own class must name no Spark or Hadoop type.
 */
@Command(
        name = "regretlab",
        version = "regretlab " + Version.VERSION,
        description = "Runs sweeps of online controllers and measures their regret.",
        synopsisSubcommandLabel = "COMMAND",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:done; diverged runs are results",
            "2:bad input, found before any work",
            "3:done, but some runs failed",
            "1:any other fault",
            "130:stopped by Ctrl-C"
        },
        footer =
                "%n./regretlab also takes --jars A.jar,B.jar for plugins, and JVM flags in JAVA_OPTS.%n./regretlab prepare makes later starts of Spark faster.",
        subcommands = {
            RunCommand.class,
            SimulateCommand.class,
            SqlCommand.class,
            ReportCommand.class,
            ReplayCommand.class,
            PlanCommand.class,
            CheckCommand.class,
            FiltersCommand.class,
            InitCommand.class,
            ListCommand.class,
            ServeCommand.class,
            HelpCommand.class,
        })
public final class Main {
    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show Spark's logs, and stack traces.")
    private boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the product's version.")
    boolean version;

    private String refusal = "bad input";

    private Main() {}

    public static void main(String[] args) {
        Writer out = new BufferedWriter(new OutputStreamWriter(new StandardOutput(), StandardCharsets.UTF_8), 1 << 16);
        Main main = new Main();
        int code = main.execute(out, new OutputStreamWriter(System.err, StandardCharsets.UTF_8), args);
        if ((code == ExitCode.BAD_INPUT || code == ExitCode.SOME_RUNS_FAILED) && isYarnDriver()) {
            YarnAttempt.failForGood("regretlab ended with exit code " + code + ": "
                    + (code == ExitCode.BAD_INPUT ? main.refusal : "the tables are written, but some runs failed"));
        }
        // YARN counts a driver that calls System.exit as failed, even with 0, so success is a plain return.
        if (code != ExitCode.DONE) {
            System.exit(code);
        }
    }

    /** Runs one command, with results to {@code out} and all else to {@code err}, and returns its exit code. */
    public static int run(Writer out, Writer err, String... args) {
        return new Main().execute(out, err, args);
    }

    private int execute(Writer out, Writer err, String... args) {
        PrintWriter results = new PrintWriter(out);
        PrintWriter messages = err instanceof Replies replies ? replies : new PrintWriter(err, true);
        try {
            UnlistedPlugins.warnings().forEach(warning -> messages.println("warning: " + warning));
            int code = PythonOptions.addTo(new CommandLine(this))
                    .setOut(results)
                    .setErr(messages)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setUsageHelpWidth(100)
                    .setParameterExceptionHandler((fault, arguments) -> misused(fault, messages))
                    .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, messages))
                    .execute(args);
            results.flush();
            return code;
        } catch (UncheckedIOException | OutOfMemoryError fault) {
            return report(fault, messages);
        } finally {
            messages.flush();
        }
    }

    /** Whether {@code --verbose} was given. */
    boolean verbose() {
        return verbose;
    }

    private static boolean isYarnDriver() {
        return "yarn".equals(System.getProperty("spark.master"))
                && "cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    private int refuse(Throwable fault, PrintWriter err) {
        refusal = String.valueOf(fault.getMessage());
        if (err instanceof Replies replies) {
            replies.problems(fault);
        }
        err.println("error: " + refusal);
        return ExitCode.BAD_INPUT;
    }

    private int misused(ParameterException fault, PrintWriter err) {
        CommandLine command = fault.getCommandLine();
        int code = refuse(fault, err);
        if (!UnmatchedArgumentException.printSuggestions(fault, err)) {
            command.usage(err);
        }
        return code;
    }

    /** As after Ctrl-C. Java tells only by refusing to change its hooks. */
    private static boolean isShuttingDown() {
        try {
            return Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        } catch (IllegalStateException refused) {
            return true;
        }
    }

    private int report(Throwable fault, PrintWriter err) {
        if (isShuttingDown()) {
            // Spark has stopped under the command, which is no fault of its own. The signal sets the exit code.
            return ExitCode.OTHER;
        }
        if (fault instanceof InputException) {
            return refuse(fault, err);
        }
        if (fault instanceof StandardOutput.ReaderLeft) {
            return ExitCode.DONE;
        }
        if (fault instanceof OutOfMemoryError) {
            err.println(
                    "error: Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx8g or spark-submit's --driver-memory. `regretlab plan` estimates the need.");
        } else if (fault instanceof IOException || fault instanceof UncheckedIOException) {
            err.println("error: " + fault.getMessage());
        } else {
            err.println("error: " + fault + (verbose ? "" : "\nRun again with --verbose for the stack trace."));
        }
        if (verbose) {
            fault.printStackTrace(err);
        }
        return ExitCode.OTHER;
    }
}
